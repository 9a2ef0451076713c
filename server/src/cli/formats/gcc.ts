import type { RunResult } from '../../project/lint-paths';
import type { Severity } from '../../rules/finding';
import { printable } from '../printable';
import { locationOf, placedFindings } from './placed-findings';

/** Tools that read compiler output know no `info`. */
const KINDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };

/** A line for each finding, followed by a note for each step of its evidence. */
export function formatGcc(result: RunResult): string {
  return placedFindings(result)
    .flatMap((placed) => {
      const { start, severity, message, rule, related } = placed.finding;
      return [
        `${locationOf(placed, start)}: ${KINDS[severity]}: ${message} [${rule}]`,
        ...related.map((step) => `${locationOf(placed, step.start)}: note: ${step.message}`),
      ];
    })
    .map((line) => `${printable(line)}\n`)
    .join('');
}
