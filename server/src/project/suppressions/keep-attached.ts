import type { Fix, TextEdit } from '../../edits/fix';
import { indentAt, lineStart, startOfCommentsAbove } from '../../edits/writing/lines';
import { isContinuation } from './comments';

const NEXT_LINE = /errlint-disable-next-line|NOLINTNEXTLINE/;

/** Moves the lines that a fix would put between a next-line comment and its code to above the comment. */
export function keepingCommentsAttached(text: string, fix: Fix): Fix {
  const edits = fix.edits.flatMap((edit, index) => hoisted(text, edit, fix.edits[index - 1]?.end ?? 0) ?? edit);
  return { ...fix, edits };
}

function hoisted(text: string, edit: TextEdit, earliest: number): TextEdit[] | undefined {
  const linesLength = Math.max(edit.text.lastIndexOf('\n'), edit.text.lastIndexOf('\r')) + 1;
  if (linesLength === 0 || edit.start !== edit.end) return undefined;
  const margin = lineStart(text, edit.start);
  if (edit.start > margin + indentAt(text, margin).length) return undefined;
  const place = startOfCommentsAbove(text, margin);
  if (place < earliest || isContinuation(text, place) || !NEXT_LINE.test(text.slice(place, margin))) return undefined;

  const indent = text.slice(margin, edit.start);
  const rest = edit.text.slice(linesLength);
  const lines = { start: place, end: place, text: indent + edit.text.slice(0, linesLength) };
  return rest === indent ? [lines] : [lines, { start: margin, end: edit.end, text: rest }];
}
