import type { FileReport, Finding } from '../rules/finding';
import type { Span } from '../text/span';

interface ShownFinding extends Finding {
  /** Set on a held finding: the function that has to parse again before the finding can be judged. */
  readonly awaits?: string;
}

/** What the user is shown for one text of a document. */
export interface ShownFindings {
  readonly text: string;
  readonly findings: readonly ShownFinding[];
  readonly unparsable: ReadonlySet<string>;
}

/**
 * Most keystrokes leave a function unparsable, which takes away its findings and some of its callers'. Rather than
 * blink with each statement typed, those are held until it parses again, and move along with the text. They lose
 * their fixes, which may no longer fit, and one goes as soon as its own code is edited.
 */
export function withHeldFindings(text: string, report: FileReport, previous: ShownFindings | undefined): ShownFindings {
  const unparsable = new Set(report.skipped.filter(({ cause }) => cause === 'syntax').map(({ name }) => name));
  if (!previous || unparsable.size === 0) return { text, findings: report.findings, unparsable };

  const justBroken = [...unparsable].find((name) => !previous.unparsable.has(name));
  const move = spanMover(previous.text, text);
  const placeOf = ({ rule, start }: Finding): string => `${rule} ${start}`;
  const fresh = new Set(report.findings.map(placeOf));

  const held = previous.findings.flatMap((finding): ShownFinding[] => {
    const awaits = [finding.awaits, finding.function, justBroken].find((name) => name && unparsable.has(name));
    const moved = move(finding);
    if (awaits === undefined || !moved || fresh.has(placeOf(moved))) return [];
    return [{ ...moved, awaits, related: moved.related.flatMap((step) => move(step) ?? []), fixes: [] }];
  });
  return { text, findings: [...report.findings, ...held].sort((a, b) => a.start - b.start), unparsable };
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
