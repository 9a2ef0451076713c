import { eastAsianWidth } from 'get-east-asian-width';
import type { LineMap } from '../../text/line-map';
import type { Span } from '../../text/span';
import { printable } from '../printable';

const TAB_WIDTH = 8;
/** A longer line, as generated code has, is cut to a window round the span. */
const MAX_LINE_LENGTH = 160;
const CONTEXT_IN_WINDOW = 40;
const ELLIPSIS = '...';

/** A line of source as a terminal should show it. */
export interface SourceLine {
  readonly line: number;
  readonly text: string;
  /** Where to underline, in terminal cells. */
  readonly indent: number;
  readonly width: number;
}

/** The line on which a span starts. */
export function sourceLineOf(span: Span, lines: LineMap): SourceLine {
  const { line } = lines.positionAt(span.start);
  const whole = lines.lineSpan(line);
  const isLong = whole.end - whole.start > MAX_LINE_LENGTH;
  const start = isLong ? Math.max(whole.start, span.start - CONTEXT_IN_WINDOW) : whole.start;
  const end = Math.min(whole.end, start + MAX_LINE_LENGTH);

  const upTo = (offset: number): Layout =>
    layOut((start > whole.start ? ELLIPSIS : '') + lines.text.slice(start, Math.min(offset, end)));
  const indent = upTo(span.start).cells;
  return {
    line,
    text: upTo(end).text.trimEnd() + (end < whole.end ? ELLIPSIS : ''),
    indent,
    width: Math.max(upTo(span.end).cells - indent, 1),
  };
}

interface Layout {
  readonly text: string;
  readonly cells: number;
}

function layOut(source: string): Layout {
  let text = '';
  let cells = 0;
  for (const character of source) {
    const shown = character === '\t' ? ' '.repeat(TAB_WIDTH - (cells % TAB_WIDTH)) : printable(character);
    text += shown;
    cells += shown === character ? cellsOf(character) : shown.length;
  }
  return { text, cells };
}

function cellsOf(character: string): number {
  if (character <= '~') return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
}
