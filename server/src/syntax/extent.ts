import { LimitError } from './limit-error';
import { bracketStep, type Token } from './token';

/** Of one function's body as it is written. That is some 50,000 lines. */
export const MAX_BODY_TOKENS = 500_000;
/** Clang's own limit. It also bounds how often a search for a closing bracket can pass over one token. */
export const MAX_BRACKET_DEPTH = 256;

/** How many brackets are open after `token`. One that closes nothing gives no credit. */
export function depthAfter(token: Token, depth: number): number {
  return Math.max(0, depth + bracketStep(token));
}

export function checkBracketDepth(tokens: readonly Token[]): void {
  let depth = 0;
  for (const token of tokens) {
    depth = depthAfter(token, depth);
    if (depth > MAX_BRACKET_DEPTH) throw new LimitError(`its brackets nest more than ${MAX_BRACKET_DEPTH} deep`);
  }
}
