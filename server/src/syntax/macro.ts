import { readDirective } from './directive';
import { tokenizeDirective } from './lexer';
import { closingIndex, splitTokens, type Token } from './token';

export interface Macro {
  readonly name: string;
  /** Undefined for an object-like macro. */
  readonly parameters: readonly string[] | undefined;
  /** The last parameter takes all remaining arguments. */
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
}

const DEFINED_NAME = /(?:\s|\\)*([\w$]+)/y;

/** The name that a `#define` or `#undef` is about. */
export function definedName(directive: Token, operandStart: number): string | undefined {
  DEFINED_NAME.lastIndex = operandStart;
  return DEFINED_NAME.exec(directive.text)?.[1];
}

export function parseMacro(directive: Token): Macro | undefined {
  const tokens = tokenizeDirective(directive.text, readDirective(directive).operandStart);
  const [name, next] = tokens;
  if (name?.kind !== 'word') return undefined;
  if (next?.text !== '(' || next.start !== name.end)
    return { name: name.text, parameters: undefined, isVariadic: false, body: tokens.slice(1) };
  const close = closingIndex(tokens, 1);
  const parameters = splitTokens(tokens.slice(2, close), ',').flatMap(([first]) =>
    first ? [first.text === '...' ? '__VA_ARGS__' : first.text] : [],
  );
  return { name: name.text, parameters, isVariadic: tokens[close - 1]?.text === '...', body: tokens.slice(close + 1) };
}
