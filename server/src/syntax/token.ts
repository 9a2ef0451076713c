import type { Span } from '../text/span';

/** `opaque` stands for a stretch of source that is one operand of unknown value, such as `sizeof (int)`. */
export type TokenKind = 'word' | 'number' | 'string' | 'punctuator' | 'directive' | 'opaque';

/** The outermost macro invocation that a token came from. */
export interface MacroUse extends Span {
  readonly name: string;
}

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** Tokens of a macro's body have the span of this use; tokens of its arguments keep their own. */
  readonly macro: MacroUse | undefined;
}

export function makeToken(kind: TokenKind, text: string, start: number, end: number, macro?: MacroUse): Token {
  return { kind, text, start, end, macro };
}

/** A token that is not in the source, placed where `anchor` is. */
export function tokenAt(anchor: Token, kind: TokenKind, text: string): Token {
  return makeToken(kind, text, anchor.start, anchor.end, anchor.macro);
}

export function isFromMacroBody(token: Token): boolean {
  return token.macro?.start === token.start;
}

/** The index of the bracket that closes the one at `open`, or the length of `tokens` if none does. */
export function closingIndex(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    depth += bracketStep(tokens[index]);
    if (depth <= 0) return index;
  }
  return tokens.length;
}

const BRACKET_STEPS = Int8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return Number('([{'.includes(character)) - Number(')]}'.includes(character));
});

/** 1 for an opening bracket of any shape, -1 for a closing one, otherwise 0. */
export function bracketStep(token: Token | undefined): number {
  if (token?.kind !== 'punctuator') return 0;
  return BRACKET_STEPS[token.text.charCodeAt(0)] ?? 0;
}

/** Splits at each `separator` that is outside all brackets. */
export function splitTokens(tokens: readonly Token[], separator: string): Token[][] {
  let part: Token[] = [];
  const parts = [part];
  let depth = 0;
  for (const token of tokens) {
    depth += bracketStep(token);
    if (depth === 0 && token.text === separator) parts.push((part = []));
    else part.push(token);
  }
  return parts;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token) => token.text).join(' ');
}
