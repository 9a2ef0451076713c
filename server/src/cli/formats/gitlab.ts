import type { RunResult } from '../../project/lint-paths';
import type { Severity } from '../../rules/finding';
import { printableJson } from '../printable';
import { trackedFindings } from './repository-paths';

const SEVERITIES: Record<Severity, string> = { error: 'critical', warning: 'major', info: 'info' };

/** A GitLab Code Quality report. GitLab tells new findings from old ones by their fingerprints. */
export function formatGitlab(result: RunResult, cwd: string): string {
  const issues = trackedFindings(result, cwd).map(({ finding, path, lines, fingerprint }) => ({
    type: 'issue',
    check_name: finding.rule,
    description: finding.message,
    categories: ['Bug Risk'],
    severity: SEVERITIES[finding.severity],
    fingerprint,
    location: { path, lines: { begin: lines.positionAt(finding.start).line, end: lines.positionAt(finding.end).line } },
  }));
  return `${printableJson(issues)}\n`;
}
