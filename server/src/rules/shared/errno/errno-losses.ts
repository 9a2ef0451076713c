import { hasRole, overwritesErrno } from '../../../contracts/contract';
import type { CallSite } from '../../../flow/graph/instructions';
import { callsStated, type ProjectFunction } from '../../../flow/scope';
import type { ErrnoCandidate } from '../../../flow/values';
import type { RelatedLocation } from '../../finding';
import type { FunctionContext } from '../../rule';
import { atCall } from '../evidence';

const DESTRUCTOR = /free|unref|destroy|(?:^|_)put(?:$|_)/i;

/** A call that has overwritten an error. `cause` is undefined where that was the caller's or an assigned one. */
export interface Loss {
  readonly cause: ErrnoCandidate | undefined;
  readonly by: CallSite;
}

/** Such a call does not fail, so it has no error to lose. */
export function formatsIntoMemory({ contract }: ErrnoCandidate): boolean {
  return hasRole(contract, 'format') && contract.concern === undefined && contract.sparesErrno === true;
}

export function evidenceOf({ cause, by }: Loss): RelatedLocation[] {
  return [
    ...(cause ? [atCall(cause.site, 'this call fails and sets errno')] : []),
    atCall(by, 'this call may overwrite errno'),
  ];
}

/** Whether a helper touches errno only in a case that a failure path seldom meets. */
export function isSeldomAtWork({ scope, summaries }: FunctionContext, { name = '' }: CallSite): boolean {
  const callee = scope.callee(name);
  return (
    callee.kind === 'project' &&
    callee.definitions.every((helper) => isDestructor(helper) || summaries.isMemoized(helper))
  );
}

/** An object that a failure leaves half built seldom holds the file that its destructor would close. */
function isDestructor(helper: ProjectFunction): boolean {
  return (
    DESTRUCTOR.test(helper.name) &&
    !callsStated(helper, (contract, { isGuarded }) => !isGuarded && overwritesErrno(contract))
  );
}
