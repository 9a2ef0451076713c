import { diffArrays } from 'diff';
import type { Finding } from '../../rules/finding';
import { LineMap } from '../../text/line-map';

/** A diff takes the square of its length to find. Past this many lines, the file counts as rewritten. */
const MAX_CHANGED_LINES = 4000;

/**
 * The findings with evidence on a line that `earlier` did not have. Lines taken from between two steps of the evidence
 * count too, as that is how a check is removed.
 */
export function onChangedLines(findings: readonly Finding[], earlier: string, text: string): readonly Finding[] {
  if (findings.length === 0 || earlier === '') return findings;
  const parts = diffArrays(linesOf(earlier), linesOf(text), { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return findings;

  const added: { first: number; last: number }[] = [];
  const linesAfterRemovals: number[] = [];
  let line = 1;
  for (const part of parts) {
    if (part.added) added.push({ first: line, last: line + part.count - 1 });
    if (!part.removed) line += part.count;
    else if (part.value.some((removed) => removed.trim() !== '')) linesAfterRemovals.push(line);
  }

  const lines = new LineMap(text);
  return findings.filter((finding) => {
    const steps = [finding, ...finding.related].map(({ start, end }) => ({
      first: lines.positionAt(start).line,
      last: lines.positionAt(Math.max(start, end - 1)).line,
    }));
    return (
      steps.some((step) => added.some(({ first, last }) => first <= step.last && step.first <= last)) ||
      linesAfterRemovals.some((at) => steps.some(({ first }) => first < at) && steps.some(({ last }) => at <= last))
    );
  });
}

/** Without their ends, which git may convert on the way to the working tree. */
function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
