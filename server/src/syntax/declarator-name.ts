import { closingIndex, type Token } from './token';
import { ATTRIBUTE_KEYWORDS, isIdentifier, looksLikeAttribute, TAG_KEYWORDS, wordSet } from './words';

const NEVER_A_NAME = wordSet('typeof __typeof__ __typeof asm __asm__ __asm _Atomic');

/** Where a function's name and the opening parenthesis of its parameters stand among a declaration's tokens. */
export interface FunctionHead {
  readonly name: number;
  readonly open: number;
}

/** Finds the function that top-level tokens declare, past attribute macros and stray macro calls on either side. */
export function findFunctionHead(tokens: readonly Token[]): FunctionHead | undefined {
  let found: FunctionHead | undefined;
  let foundHasType = false;
  for (let index = 0; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text === '=') return undefined;
    if (text !== '(' && text !== '[') continue;
    const close = closingIndex(tokens, index);
    const head = text === '(' ? headAt(tokens, index, close) : undefined;
    index = head && head.open > close ? closingIndex(tokens, head.open) : close;
    if (!head) continue;
    const name = tokens[head.name]?.text ?? '';
    const before = tokens[head.name - 1];
    const hasType = before?.text === '*' || before?.kind === 'word';
    const isTrailingAttribute =
      foundHasType && looksLikeAttribute(name) && (!hasType || !looksLikeMacro(tokens, found));
    if (isTrailingAttribute) continue;
    found = head;
    foundHasType = hasType;
  }
  return found;
}

function looksLikeMacro(tokens: readonly Token[], head: FunctionHead | undefined): boolean {
  return head !== undefined && looksLikeAttribute(tokens[head.name]?.text ?? '');
}

function headAt(tokens: readonly Token[], open: number, close: number): FunctionHead | undefined {
  const before = tokens[open - 1];
  if (before && (ATTRIBUTE_KEYWORDS.has(before.text) || NEVER_A_NAME.has(before.text))) return undefined;
  if (tokens[open + 1]?.text === '*') {
    const returnsFunctionPointer = isIdentifier(tokens[open + 2]) && tokens[open + 3]?.text === '(';
    return returnsFunctionPointer ? { name: open + 2, open: open + 3 } : undefined;
  }
  const wrapsName = close === open + 2 && isIdentifier(tokens[open + 1]) && tokens[close + 1]?.text === '(';
  if (wrapsName) return { name: open + 1, open: close + 1 };
  const isTagAttribute = TAG_KEYWORDS.has(tokens[open - 2]?.text ?? '');
  return isIdentifier(before) && !isTagAttribute ? { name: open - 1, open } : undefined;
}

/** The index of the name in the declaration of one variable or parameter, or -1 if it has none. */
export function findVariableName(tokens: readonly Token[]): number {
  let found = -1;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (!token || token.text === '=' || token.text === '[' || token.text === ',') break;
    if (token.text === '(') {
      if (tokens[index + 1]?.text !== '*') index = closingIndex(tokens, index);
      continue;
    }
    if (token.text === ')') break;
    if (!isIdentifier(token) || tokens[index + 1]?.text === '(' || TAG_KEYWORDS.has(tokens[index - 1]?.text ?? ''))
      continue;
    const followsName = found > 0 && found === index - 1 && !looksLikeAttribute(tokens[found]?.text ?? '');
    if (!(followsName && looksLikeAttribute(token.text))) found = index;
  }
  return found;
}
