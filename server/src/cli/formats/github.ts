import type { RunResult } from '../../project/lint-paths';
import type { Severity } from '../../rules/finding';
import { printable } from '../printable';
import { narrativeOf, type PlacedFinding, placedFindings } from './placed-findings';
import { withRepositoryPaths } from './repository-paths';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' };

/** A GitHub Actions workflow command for each finding, which the runner turns into an annotation. */
export function formatGithub(result: RunResult, cwd: string): string {
  return placedFindings(withRepositoryPaths(result, cwd)).map(commandOf).join('');
}

function commandOf(placed: PlacedFinding): string {
  const { finding, path, lines } = placed;
  const [start, end] = [lines.positionAt(finding.start), lines.positionAt(finding.end)];
  const properties = [
    `title=${escapeProperty(`errlint (${finding.rule})`)}`,
    `file=${escapeProperty(path)}`,
    `line=${start.line}`,
    `endLine=${end.line}`,
    // GitHub takes columns only for an annotation within one line.
    ...(start.line === end.line ? [`col=${start.column}`, `endColumn=${end.column}`] : []),
  ];
  // The job's log shows the message alone, so that names the place too.
  const message = narrativeOf(placed).map(printable).join('\n');
  return `::${COMMANDS[finding.severity]} ${properties.join(',')}::${message.replace(/[%\n]/g, encodeURIComponent)}\n`;
}

function escapeProperty(value: string): string {
  return printable(value.replace(/[%\r\n:,]/g, encodeURIComponent));
}
