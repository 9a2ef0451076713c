import type { Code } from '../writing/code';
import type { Draft } from '../writing/draft';
import { errnoCopyName, freshName, innerName } from '../writing/variables';
import type { BranchHabits } from './branch-habits';
import type { FailurePoint } from './failure-point';
import { releasesAt } from './releases';

interface ReleaseOptions {
  readonly keepsErrno: boolean;
  /** What the label that is jumped to releases. */
  readonly except?: (subject: string) => boolean;
  readonly isJump?: boolean;
  /** What runs before the releases, and may overwrite errno as they may. */
  readonly first?: Code[];
  readonly withDoubtful?: boolean;
}

/** The clean-up before a way out, between a save and a restore of errno where it needs them. */
export function cleanUpSteps(draft: Draft, point: FailurePoint, habits: BranchHabits, options: ReleaseOptions): Code[] {
  const { view } = draft;
  const { keepsErrno, except, first = [], withDoubtful = false, isJump = false } = options;
  const releases = releasesAt(view, point.statement, point.site, point.closed ?? point.missing).filter(
    ({ subject, isDoubtful = false }) => except?.(subject) !== true && (withDoubtful || !isDoubtful),
  );
  const taken = [point.closed ?? point.missing, ...releases.map(({ subject }) => subject)];
  const customary = isJump ? [] : habits.calls.filter(({ subject }) => !taken.includes(subject));
  // The name of a file is needed before it is freed, and a customary call may free what holds the rest.
  const steps = [...habits.removals, ...releases, ...customary];
  const codes = [...first, ...steps.map(({ code }) => code)];
  const spoilsErrno = first.length > 0 || steps.some((step) => !step.keepsErrno);
  if (!keepsErrno || !spoilsErrno || !point.failure.setsErrno || point.isReported) return codes;
  const copy = (point.isInBranch ? freshName : innerName)(view, errnoCopyName(view), point.statement);
  draft.include('errno.h');
  return [`int ${copy} = errno;`, ...codes, `errno = ${copy};`];
}
