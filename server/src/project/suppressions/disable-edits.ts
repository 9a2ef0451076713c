// New comments are block comments, which C89 has too, and which cannot swallow a line continuation.
import type { TextEdit } from '../../edits/fix';
import { indentAt, lineBreakAt, lineStart } from '../../edits/writing/lines';
import type { Finding } from '../../rules/finding';
import { LineMap } from '../../text/line-map';
import type { Span } from '../../text/span';
import { ALL_RULES } from '../rule-selection';
import { allTokens, type Comment, commentsIn, isContinuation, standsAlone } from './comments';
import type { Subject } from './directives';
import { ownSuppressions } from './own-suppressions';

/** The edit that hides a finding's rule on its line. There is none for a line wholly inside one literal or comment. */
export function disableForLine(text: string, { rule, start }: Pick<Finding, 'rule' | 'start'>): TextEdit | undefined {
  const lines = new LineMap(text);
  const comments = commentsIn(text);
  const existing = ownSuppressions(lines, comments).suppressions.findLast(
    ({ subject, reach }) => subject.directive.kind !== 'disable' && subject.name !== ALL_RULES && holds(reach, start),
  );
  if (existing) return appendName(existing.subject, rule);

  const line = lines.lineSpan(lines.positionAt(start).line);
  const place = aboveNextLineComments(lines, comments, line.start);
  if (
    place === undefined ||
    isContinuation(text, place) ||
    comments.some((each) => holds(each, place - 1) && holds(each, place))
  ) {
    return commentWithin(text, line, start, `/* errlint-disable-line ${rule} */`);
  }
  return insertion(place, `${indentAt(text, start)}/* errlint-disable-next-line ${rule} */${lineBreakAt(text, start)}`);
}

/** The edit that hides a rule from the top of the file on, below the comment that heads it, such as a licence. */
export function disableForFile(text: string, rule: string): TextEdit {
  const lines = new LineMap(text);
  const [firstToken] = allTokens(text);
  const comments = commentsIn(text);
  const leading = comments.filter(({ end }) => end <= (firstToken?.start ?? text.length));
  const existing = ownSuppressions(lines, comments).suppressions.findLast(
    ({ subject: { directive, name }, enders }) =>
      directive.kind === 'disable' &&
      name !== ALL_RULES &&
      leading.some(({ start }) => start === directive.comment.start) &&
      enders.every((ender) => ender.name !== ALL_RULES),
  );
  if (existing) return appendName(existing.subject, rule);

  // A comment that no blank line follows is about the code below it, and stays with that.
  const heading = leading.find(({ end }) => {
    const { line } = lines.positionAt(end);
    return line < lines.lineCount && text.slice(end, lines.lineSpan(line + 1).end).trim() === '';
  });
  const place = heading ? lines.lineSpan(lines.positionAt(heading.end).line + 1).start : 0;
  return insertion(place, `/* errlint-disable ${rule} */${lineBreakAt(text, place)}`);
}

/** Where a new line may go without parting a `NOLINTNEXTLINE` from its code. */
function aboveNextLineComments(lines: LineMap, comments: readonly Comment[], start: number): number | undefined {
  const { text } = lines;
  const above = lines.lineSpan(lines.positionAt(start).line - 1);
  const nolint = comments.find(
    (each) =>
      each.start < start && each.end > above.start && text.slice(each.start, each.end).includes('NOLINTNEXTLINE'),
  );
  if (!nolint) return start;
  return standsAlone(text, nolint) ? lineStart(text, nolint.start) : undefined;
}

/** Puts the comment beside the token at `offset`, for a line that cannot have another put above it. */
function commentWithin(text: string, line: Span, offset: number, comment: string): TextEdit | undefined {
  for (const { start, end } of allTokens(text)) {
    if (end <= offset) continue;
    if (holds(line, start)) return insertion(start, `${text[start - 1] === '/' ? ' ' : ''}${comment} `);
    return end <= line.end ? insertion(end, ` ${comment}`) : undefined;
  }
  return undefined;
}

function appendName({ end }: Subject, rule: string): TextEdit {
  return insertion(end, `, ${rule}`);
}

function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
