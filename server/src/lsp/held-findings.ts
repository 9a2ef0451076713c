import type { FileReport, Finding } from '../rules/finding';
import type { Span } from '../text/span';

/** What the user was shown, and the text that its offsets refer to. */
export interface ShownFindings {
  readonly text: string;
  readonly findings: readonly Finding[];
}

/**
 * Most keystrokes leave a function unparsable, and its squiggles would blink with each statement typed.
 * So it keeps the findings that it last had, moved along with the text. They lose their fixes, which may no longer
 * fit, and a finding goes as soon as its own code is edited.
 */
export function heldFindings(shown: ShownFindings, text: string, report: FileReport): Finding[] {
  const unparsable = new Set(report.skipped.filter(({ cause }) => cause === 'syntax').map(({ name }) => name));
  const candidates = shown.findings.filter(({ function: name }) => name !== undefined && unparsable.has(name));
  if (candidates.length === 0) return [];

  const move = spanMover(shown.text, text);
  return candidates
    .flatMap((finding) => move(finding) ?? [])
    .filter((held) => !report.findings.some((fresh) => fresh.rule === held.rule && fresh.start === held.start))
    .map((held) => ({ ...held, related: held.related.flatMap((step) => move(step) ?? []), fixes: [] }));
}

/** Maps a span of `before` to `after`, or to undefined unless it lies in their common beginning or common end. */
function spanMover(before: string, after: string): <T extends Span>(span: T) => T | undefined {
  const limit = Math.min(before.length, after.length);
  // The two may overlap. Text typed just before a span often starts like it, and must not count as an edit of it.
  let prefix = 0;
  while (prefix < limit && before[prefix] === after[prefix]) prefix++;
  let suffix = 0;
  while (suffix < limit && before[before.length - 1 - suffix] === after[after.length - 1 - suffix]) suffix++;

  const growth = after.length - before.length;
  return (span) => {
    if (span.end <= prefix) return span;
    if (span.start >= before.length - suffix) return { ...span, start: span.start + growth, end: span.end + growth };
    return undefined;
  };
}
