import type { TextEdit } from '../../edits/fix';
import { lineStart } from '../../edits/writing/lines';
import type { Span } from '../../text/span';
import { isContinuation } from './comments';
import type { Directive, Subject } from './directives';

/** Takes names out of their comments. A comment goes with its last name, as without names it would mean every rule. */
export function removalEdits(text: string, subjects: readonly Subject[]): TextEdit[] {
  const directives = new Set(subjects.map(({ directive }) => directive));
  return [...directives].map((directive) => removalFrom(text, directive, subjects)).sort((a, b) => a.start - b.start);
}

function removalFrom(text: string, { comment, subjects }: Directive, removed: readonly Subject[]): TextEdit {
  const kept = subjects.filter((subject) => !removed.includes(subject));
  const [first, second] = subjects;
  if (kept.length === 0 || !first || !second) return commentRemoval(text, comment);
  const separator = text.slice(first.end, second.start);
  return {
    start: first.start,
    end: (subjects.at(-1) ?? second).end,
    text: kept.map(({ name }) => name).join(separator),
  };
}

function commentRemoval(text: string, comment: Span): TextEdit {
  const margin = lineStart(text, comment.start);
  const before = text.slice(margin, comment.start);
  const rest = /[ \t]*(\r\n?|\n|$)?/y;
  rest.lastIndex = comment.end;
  const lineBreak = rest.exec(text)?.[1];
  const end = rest.lastIndex;
  const code = before.trimEnd();

  if (lineBreak === undefined) {
    // A comment separates tokens as a space does.
    return { start: comment.start, end, text: code !== '' && code === before ? ' ' : '' };
  }
  // The last line of a macro has to stay, or the macro would swallow the next one.
  if (code === '' && !isContinuation(text, margin)) return { start: margin, end, text: '' };
  return { start: margin + code.length, end: end - lineBreak.length, text: '' };
}
