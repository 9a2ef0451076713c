import { tokenizeDirective } from './lexer';
import type { Token } from './token';

export interface Directive {
  /** `if`, `define`, `include`... Empty for a lone `#`. */
  readonly name: string;
  /** The offset in the token's text of what follows the name. */
  readonly operandStart: number;
}

const NAME = /#(?:[ \t]|\\\r?\n|\/\*.*?\*\/)*([a-z_]*)/y;

export function readDirective(token: Token): Directive {
  NAME.lastIndex = 0;
  const name = NAME.exec(token.text)?.[1] ?? '';
  return { name, operandStart: NAME.lastIndex };
}

export function operandsOf(token: Token): Token[] {
  return tokenizeDirective(token.text, readDirective(token).operandStart);
}

export function opensConditional(name: string): boolean {
  return name === 'if' || name === 'ifdef' || name === 'ifndef';
}

export function startsOtherArm(name: string): boolean {
  return name === 'else' || name.startsWith('elif');
}
