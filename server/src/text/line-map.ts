import type { Span } from './span';

/** Lines and columns start at 1. A column counts UTF-16 code units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and positions in one text. LF, CRLF and a lone CR each end a line. */
export class LineMap {
  private readonly lineStarts: number[] = [0];

  constructor(readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.lineStarts.push(lineEnd.lastIndex);
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  /** An offset outside the text counts as its nearer end. */
  positionAt(offset: number): Position {
    const target = Math.min(Math.max(offset, 0), this.text.length);
    let first = 1;
    let last = this.lineCount;
    while (first < last) {
      const middle = (first + last + 1) >>> 1;
      if (this.lineStart(middle) <= target) first = middle;
      else last = middle - 1;
    }
    return { line: first, column: target - this.lineStart(first) + 1 };
  }

  /** A column past the end of its line counts as that end. */
  offsetAt({ line, column }: Position): number {
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(column, 1) - 1, end);
  }

  /** The line without its line end. */
  lineSpan(line: number): Span {
    const start = this.lineStart(line);
    let end = this.lineStart(line + 1);
    if (end > start && this.text[end - 1] === '\n') end--;
    if (end > start && this.text[end - 1] === '\r') end--;
    return { start, end };
  }

  private lineStart(line: number): number {
    return this.lineStarts[Math.max(line, 1) - 1] ?? this.text.length;
  }
}
