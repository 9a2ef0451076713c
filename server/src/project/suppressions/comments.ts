import { endOfLineAfter, startsLine } from '../../edits/writing/lines';
import { Lexer } from '../../syntax/lexer';
import type { Token } from '../../syntax/token';
import type { Span } from '../../text/span';

export interface Comment extends Span {
  /** What stands between the delimiters. */
  readonly body: Span;
}

const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/(?:[^\\\r\n]+|\\(?:[ \t]*(?:\r\n?|\n))?)*/g;

/** Every token, those inside directives included. */
export function* allTokens(text: string): Generator<Token> {
  const lexer = new Lexer(text, 0, text.length, false);
  for (let token = lexer.next(); token; token = lexer.next()) yield token;
}

/** The comments of a file, in order. They are sought only between tokens, so that none is found in a literal. */
export function commentsIn(text: string): Comment[] {
  const comments: Comment[] = [];
  let gapStart = 0;
  const searchUpTo = (gapEnd: number): void => {
    const gap = text.slice(gapStart, gapEnd);
    if (!gap.includes('/')) return;
    for (const { 0: comment, index } of gap.matchAll(COMMENT)) {
      const start = gapStart + index;
      const end = start + comment.length;
      const isClosedBlock = comment.startsWith('/*') && comment.endsWith('*/') && comment.length > 3;
      comments.push({ start, end, body: { start: start + 2, end: isClosedBlock ? end - 2 : end } });
    }
  };
  for (const token of allTokens(text)) {
    searchUpTo(token.start);
    gapStart = token.end;
  }
  searchUpTo(text.length);
  return comments;
}

/** No code shares a line with it. */
export function standsAlone(text: string, comment: Span): boolean {
  return startsLine(text, comment.start) && endOfLineAfter(text, comment.end) !== undefined;
}

/** Whether the line that begins at `lineStart` is joined to the one above by a backslash. */
export function isContinuation(text: string, lineStart: number): boolean {
  const splice = /(?<=\\[ \t]*(?:\r\n?|\n))/y;
  splice.lastIndex = lineStart;
  return splice.test(text);
}
