import type { Span } from '../../text/span';

const LINE_BREAK = /\r\n?|\n/g;
const TRAILING_COMMENTS = /(?:[ \t]*\/\*(?:(?!\*\/)[^])*\*\/)*[ \t]*(?:\/\/(?:\\\r?\n|[^\r\n])*)?(?=[\r\n]|$)/y;
const BLANKS = /[ \t]*/y;

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  BLANKS.lastIndex = lineStart(text, offset);
  return BLANKS.exec(text)?.[0] ?? '';
}

export function startsLine(text: string, offset: number): boolean {
  return lineStart(text, offset) + indentAt(text, offset).length === offset;
}

/** Where the line's text begins, if only whole comments stand between there and `offset`. */
export function startOfLeadingComments(text: string, offset: number): number | undefined {
  const start = lineStart(text, offset) + indentAt(text, offset).length;
  return /^(?:\/\*(?:(?!\*\/).)*\*\/[ \t]*)*$/.test(text.slice(start, offset)) ? start : undefined;
}

/** What to delete to be rid of some code: its whole line, unless something else stands there. */
export function lineRemoval(text: string, code: Span): Span {
  const end = endOfLineAfter(text, code.end);
  if (end === undefined || !startsLine(text, code.start) || text.slice(code.end, end).trim() !== '') return code;
  const [start, lineBreak] = [lineStart(text, code.start), lineBreakAt(text, end)];
  // A line between two blank ones takes one of them with it.
  const isSetApart = text.endsWith(lineBreak.repeat(2), start) && text.startsWith(lineBreak.repeat(2), end);
  return { start, end: Math.min(text.length, end + lineBreak.length * (isSetApart ? 2 : 1)) };
}

/** The end of the line, if only comments follow `offset` on it. They stay with the code that they are about. */
export function endOfLineAfter(text: string, offset: number): number | undefined {
  TRAILING_COMMENTS.lastIndex = offset;
  return TRAILING_COMMENTS.test(text) ? TRAILING_COMMENTS.lastIndex : undefined;
}

/** The start of the comment lines that stand directly above the line of `offset`, or of that line if there are none. */
export function startOfCommentsAbove(text: string, offset: number): number {
  let start = lineStart(text, offset);
  while (start > 0) {
    const above = lineStart(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
    const line = text.slice(above, start).trim();
    const opening = line.endsWith('*/') ? text.lastIndexOf('/*', start - 1) : -1;
    if (line.startsWith('//')) start = above;
    else if (opening >= 0 && startsLine(text, opening)) start = lineStart(text, opening);
    else break;
  }
  return start;
}

/** The line break in use at `offset`: a file may mix them. */
export function lineBreakAt(text: string, offset: number): string {
  LINE_BREAK.lastIndex = offset;
  return LINE_BREAK.exec(text)?.[0] ?? text.match(/\r\n?|\n/)?.[0] ?? '\n';
}

/** Moves the continuation lines of some code to the right, for when its first line gets a prefix. */
export function shiftContinuations(code: string, columns: number): string {
  return code.replace(/(?<!\\\r?)(\r\n|\r(?!\n)|\n)([ \t]*)/g, (_, lineBreak: string, margin: string) => {
    const wider = margin + ' '.repeat(columns);
    return lineBreak + (margin.includes('\t') ? wider.replaceAll(' '.repeat(8), '\t') : wider);
  });
}
