import { type Contract, hasRole, isStated, overwritesErrno } from '../contracts/contract';
import type { CallSite } from './graph/instructions';
import { awaitsTest, type ErrnoCandidate, type ErrnoState, type Fact, hasFailed, outcomeOf } from './values';

/** Results that are still to be tested, kept behind the latest call. */
const MAX_WAITING = 2;

export function freshErrno(base: ErrnoState['base']): ErrnoState {
  return { base, baseOverwrittenBy: undefined, candidates: [], isDisturbed: false };
}

export const UNKNOWN_ERRNO = freshErrno('unknown');

function isIgnored(site: CallSite): boolean {
  return site.use === 'discarded' || site.use === 'voided';
}

/** Whether errno is 0 for sure, given that a call which only sets it on failure has not failed. */
function isClear({ base, baseOverwrittenBy, candidates }: ErrnoState): boolean {
  const last = candidates.at(-1);
  if (!last) return base === 'zero' && !baseOverwrittenBy;
  if (!last.wasCleared || last.overwrittenBy) return false;
  // Code out of sight that answers `!= 0` may only be comparing two things.
  if (hasFailed(last.fact) && last.contract.errno !== 'unknown') return false;
  return last.contract.errno === 'signals' || !overwritesErrno(last.contract) || outcomeOf(last.fact) === 'succeeded';
}

/** `errno = EINVAL` before `strtol` does as well as 0, for telling whether the call has set it. */
function isPreset({ base, baseOverwrittenBy, candidates }: ErrnoState): boolean {
  return base === 'assigned' && !baseOverwrittenBy && candidates.length === 0;
}

/** errno after a call. `isHeld` tells whether a variable still holds an earlier call's result. */
export function errnoAfterCall(
  errno: ErrnoState,
  site: CallSite,
  contract: Contract,
  fact: Fact,
  isHeld: (site: CallSite) => boolean,
): ErrnoState {
  const overwrites = overwritesErrno(contract);
  if (contract.errno === 'preserves') return errno;
  if (!overwrites && (isIgnored(site) || site.use === 'argument') && contract.errno !== 'signals')
    return contract.errno === 'unknown' && !errno.isDisturbed ? { ...errno, isDisturbed: true } : errno;

  const lastFailure = errno.candidates.findLastIndex((candidate) => hasFailed(candidate.fact));
  // A later call that was tested shows that the code has moved on from that failure.
  const isSuperseded = errno.candidates.some((later, index) => index > lastFailure && isCheckedStep(later));
  const waiting = errno.candidates
    .filter(({ site, fact, isStale }) => awaitsTest(fact) && !isStale && isHeld(site))
    .slice(-MAX_WAITING);
  const kept = errno.candidates
    .filter((candidate, index) => waiting.includes(candidate) || (index === lastFailure && !isSuperseded))
    .map((candidate) => (overwrites && !candidate.overwrittenBy ? { ...candidate, overwrittenBy: site } : candidate));
  const hasTestedCall = errno.candidates.some(isCheckedStep);
  const hasLostCandidate = !overwrites && kept.length < errno.candidates.length;
  return {
    base: hasTestedCall || (overwrites && errno.base === 'zero') ? 'unknown' : errno.base,
    baseOverwrittenBy:
      errno.baseOverwrittenBy ?? (overwrites && !hasTestedCall && errno.base !== 'unknown' ? site : undefined),
    candidates: [
      ...kept,
      {
        site,
        contract,
        fact,
        wasCleared: isClear(errno) || (contract.errno === 'signals' && isPreset(errno)),
        overwrittenBy: undefined,
        isStale: false,
      },
    ],
    isDisturbed:
      contract.errno === 'unknown' || (lastFailure >= 0 && isSuperseded) || (hasLostCandidate && errno.isDisturbed),
  };
}

function isCheckedStep({ fact, contract }: ErrnoCandidate): boolean {
  return fact.isTested && (contract.errno === 'unknown' || (contract.errno !== 'changes' && overwritesErrno(contract)));
}

/** Whose error errno holds, as a reader of the code would take it. */
export type ErrnoVerdict =
  /** The call that failed, or that errno alone can tell about. */
  | { readonly kind: 'failure'; readonly cause: ErrnoCandidate }
  /** `cause` is undefined where it is the caller's or an assigned value that is lost. */
  | { readonly kind: 'overwritten'; readonly cause: ErrnoCandidate | undefined; readonly by: CallSite }
  | { readonly kind: 'no-failure'; readonly cause: ErrnoCandidate }
  | { readonly kind: 'inherited' | 'assigned' | 'unknown' };

export function judgeErrno(errno: ErrnoState): ErrnoVerdict {
  const { base, baseOverwrittenBy, candidates, isDisturbed } = errno;
  const last = candidates.at(-1);
  if (!last) return { kind: base === 'zero' ? 'assigned' : isDisturbed && base !== 'assigned' ? 'unknown' : base };
  const failure = candidates.findLast((candidate) => hasFailed(candidate.fact));
  if (failure === last) return { kind: 'failure', cause: last };
  if (last.contract.errno === 'unknown') return { kind: 'unknown' };
  if (last.contract.errno === 'signals' && (!failure || last.wasCleared || last.contract.result?.kind === 'any'))
    return { kind: 'failure', cause: last };
  if (failure) {
    if (!failure.overwrittenBy) return { kind: 'failure', cause: failure };
    const later = candidates.slice(candidates.indexOf(failure) + 1);
    return later.every(isIncidental)
      ? { kind: 'overwritten', cause: failure, by: failure.overwrittenBy }
      : { kind: 'unknown' };
  }
  const [first, ...later] = candidates;
  if (first?.contract.errno === 'signals' && first.wasCleared && first.overwrittenBy && later.every(isHousekeeping))
    return { kind: 'overwritten', cause: first, by: first.overwrittenBy };
  if (baseOverwrittenBy && (base === 'inherited' || base === 'assigned') && candidates.every(isHousekeeping))
    return { kind: 'overwritten', cause: undefined, by: baseOverwrittenBy };
  const isBystander = !overwritesErrno(last.contract) && (!last.fact.isTested || last.contract.concern === 'alloc');
  if (isBystander && !baseOverwrittenBy && base === 'inherited') return { kind: 'inherited' };
  return isDisturbed || (base === 'assigned' && !baseOverwrittenBy)
    ? { kind: 'unknown' }
    : { kind: 'no-failure', cause: last };
}

/** Whether a call after a failure is plainly not the one that a later read of errno is about. */
function isIncidental({ site, contract, fact }: ErrnoCandidate): boolean {
  if (isIgnored(site) || site.use === 'argument' || site.isNeverRead === true) return true;
  // A helper that is tested may be the failure meant, or may touch errno only for its other answer.
  if (fact.isTested && !isStated(contract)) return false;
  if (contract.errno === 'changes' || contract.sparesErrno === true) return true;
  return !fact.isTested && hasRole(contract, 'close');
}

/** Output and clean-up, which nobody runs in order to read errno afterwards. */
function isHousekeeping({ site, contract, fact }: ErrnoCandidate): boolean {
  if (!isStated(contract) || fact.isTested) return false;
  if (contract.errno === 'changes') return true;
  return isIgnored(site) && (contract.isBuffered === true || contract.concern === 'close');
}

export function isErrorLost({ candidates }: ErrnoState): boolean {
  return candidates.findLast(({ fact }) => hasFailed(fact))?.overwrittenBy !== undefined;
}
