import { disposesOfHandle, hasTrait, isStated, type Role } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import { type CallSite, isPrivate, type Operand, type Place } from '../../../flow/graph/instructions';
import { isResultIgnored } from '../../../flow/queries';
import { callsStated, projectCalleesOf, type ProjectFunction } from '../../../flow/scope';
import type { CallEvent, TraceEvent } from '../../../flow/trace';
import type { FunctionContext } from '../../rule';
import { closeGuardTest } from './close-guards';

/** An open handle that the flow does not follow as the function's own: in an array, in an object, or once lent. */
export interface Holding {
  readonly opener: CallSite;
  /** Whether code that is given this operand can get at the handle. */
  isReachedBy(operand: Operand): boolean;
}

const CLOSING: readonly Role[] = ['close', 'adopt'];
const TAKING: readonly Role[] = [...CLOSING, 'keep', 'alias'];

/** Whether the place is a plain local variable, so that closing its handle is up to the function's own code. */
export function isOwnVariable(holder: Place): boolean {
  return holder.root.storage === 'local' && !holder.parent && !holder.root.hasCleanup && isPrivate(holder);
}

function isGiven({ contract, arguments: given }: CallEvent, holding: Holding, roles: readonly Role[]): boolean {
  // What follows a message's format is only printed.
  const format = given.findIndex(({ operand }) => operand?.kind === 'text' && /\s.*%|%.*\s/.test(operand.text));
  return given.some(
    ({ operand, roles: played }, index) =>
      operand !== undefined &&
      (format < 0 || index < format) &&
      holding.isReachedBy(operand) &&
      (!isStated(contract) || played.some((role) => roles.includes(role))),
  );
}

/** Whether the call may close the handle, or keep it for others to close. */
export function mayTakeOver(call: CallEvent, holding: Holding): boolean {
  return isGiven(call, holding, TAKING);
}

/**
 * Whether the call may close the handle. A helper whose result is wanted is there to work, so less of it is suspected.
 */
export function mayClose({ scope, summaries }: FunctionContext, call: CallEvent, holding: Holding): boolean {
  if (!isGiven(call, holding, CLOSING)) return false;
  const callee = scope.callee(call.site.name ?? '');
  const closes = (helper: ProjectFunction): boolean => callsStated(helper, disposesOfHandle);
  const isSuspect = (helper: ProjectFunction): boolean =>
    isResultIgnored(call.site)
      ? summaries.survey.mayClose(helper)
      : closes(helper) || projectCalleesOf(helper).some(closes);
  return callee.kind !== 'project' || callee.definitions.some(isSuspect);
}

/** Tells the events after which the handle cannot be claimed to be open. `disposes` picks the calls among them. */
export function settlementTest(
  flow: FunctionFlow,
  { opener }: Holding,
  disposes: (call: CallEvent) => boolean,
): (event: TraceEvent) => boolean {
  const isCloseGuard = closeGuardTest(flow, opener, disposes);
  return (event) =>
    event.kind === 'call'
      ? event.site === opener || disposes(event) || hasTrait(event.contract, 'closes-all')
      : isCloseGuard(event);
}
