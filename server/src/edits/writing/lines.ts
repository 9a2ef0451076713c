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
