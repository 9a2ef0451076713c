import type { Finding } from '../../rules/finding';
import type { Span } from '../../text/span';

export interface Suppression {
  /** It can hide only findings that start in this span. */
  readonly reach: Span;
  covers(finding: Finding): boolean;
}

/** `findings` must be sorted by position. */
export function findingsIn(reach: Span, findings: readonly Finding[]): Finding[] {
  return findings.slice(countBefore(reach.start, findings), countBefore(reach.end, findings));
}

export function hiddenBy(suppression: Suppression, findings: readonly Finding[]): Finding[] {
  return findingsIn(suppression.reach, findings).filter((finding) => suppression.covers(finding));
}

function countBefore(offset: number, findings: readonly Finding[]): number {
  let low = 0;
  let high = findings.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((findings[middle]?.start ?? Infinity) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
