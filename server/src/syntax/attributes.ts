import { closingIndex, spell, type Token } from './token';
import { ATTRIBUTE_KEYWORDS, NOISE_WORDS } from './words';

/** Tokens with their attributes taken out. Each attribute's text is kept under a token of its declaration. */
export interface Attributed {
  readonly tokens: Token[];
  readonly attributes: Map<Token, string>;
}

/** The text kept for an attribute macro whose definition is out of sight. */
export const UNKNOWN_ATTRIBUTE = 'unknown';

export function noteAttribute(attributes: Map<Token, string>, anchor: Token | undefined, text: string): void {
  if (anchor) attributes.set(anchor, `${attributes.get(anchor) ?? ''} ${text}`);
}

/** Removes attributes in GNU, Microsoft and C23 form, and the keywords that do not bear on errors. */
export function stripAttributes(input: readonly Token[]): Attributed {
  const tokens: Token[] = [];
  const attributes = new Map<Token, string>();
  let pending = '';
  for (let index = 0; index < input.length; index++) {
    const token = input[index];
    if (!token) break;
    const last = attributeEnd(input, index);
    if (last !== undefined) pending += ` ${spell(input.slice(index, last + 1))}`;
    else if (token.kind !== 'word' || !NOISE_WORDS.has(token.text)) {
      tokens.push(token);
      if (pending) noteAttribute(attributes, token, pending);
      pending = '';
    }
    index = last ?? index;
  }
  if (pending) noteAttribute(attributes, tokens.at(-1), pending);
  return { tokens, attributes };
}

function attributeEnd(tokens: readonly Token[], index: number): number | undefined {
  const text = tokens[index]?.text ?? '';
  if (text === '[') return tokens[index + 1]?.text === '[' ? closingIndex(tokens, index) : undefined;
  if (!text.startsWith('_') && text !== 'alignas' && text !== 'static_assert') return undefined;
  if (text === '_Noreturn') return index;
  const hasOperand = tokens[index + 1]?.text === '(';
  if (text === '_Atomic' && !hasOperand) return index;
  return hasOperand && ATTRIBUTE_KEYWORDS.has(text) ? closingIndex(tokens, index + 1) : undefined;
}
