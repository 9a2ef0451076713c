import type { RunResult } from '../project/lint-paths';
import type { Severity } from '../rules/finding';

export const ExitStatus = {
  clean: 0,
  findings: 1,
  /** Bad usage, unreadable input, failed output or an internal error. */
  trouble: 2,
} as const;

/** For each value of --fail-on, the severities that fail the run. */
export const FAILING_SEVERITIES = {
  info: ['info', 'warning', 'error'],
  warning: ['warning', 'error'],
  error: ['error'],
  never: [],
} satisfies Record<string, Severity[]>;

export type FailOn = keyof typeof FAILING_SEVERITIES;

export function exitStatusOf({ files, problems, changes = [] }: RunResult, failOn: FailOn): number {
  const hasTrouble =
    problems.some(({ level }) => level === 'error') ||
    files.some(({ skipped }) => skipped.some(({ cause }) => cause === 'internal-error'));
  if (hasTrouble) return ExitStatus.trouble;
  const failing: readonly Severity[] = FAILING_SEVERITIES[failOn];
  const fails = files.some(({ findings }) => findings.some(({ severity }) => failing.includes(severity)));
  // The findings that a patch would mend are still in the files.
  const needsPatch = changes.length > 0 && failOn !== 'never';
  return fails || needsPatch ? ExitStatus.findings : ExitStatus.clean;
}
