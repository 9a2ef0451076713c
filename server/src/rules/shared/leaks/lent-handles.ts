import { disposesOfHandle, isStated } from '../../../contracts/contract';
import { type CallSite, isCopied, isPrivate, type Place } from '../../../flow/graph/instructions';
import { actsOn } from '../../../flow/queries';
import { callsStated } from '../../../flow/scope';
import { findOnSomePath, reachable } from '../../../flow/search';
import type { ExitEvent, TraceEvent } from '../../../flow/trace';
import type { FunctionContext } from '../../rule';
import { sitesWhere, successesOf } from '../sites';
import { closeGuardTest } from './close-guards';
import type { Leak } from './meant-leaks';

/**
 * The failing returns that lose a handle which other code has seen. A function that closes the handle on every way to
 * success has only lent it.
 */
export function leaksOfLentHandles(context: FunctionContext): Leak[] {
  return sitesWhere(context.flow.trace, ({ contract }) => contract.opens !== undefined).flatMap(({ site }) => {
    const { holder } = site;
    const isOwn = holder?.root.storage === 'local' && !holder.parent && !holder.root.hasCleanup && isPrivate(holder);
    return isOwn && !isCopied(context.flow.graph, holder) ? leaksOf(context, site, holder) : [];
  });
}

function leaksOf({ flow, scope }: FunctionContext, opener: CallSite, holder: Place): Leak[] {
  const closes = (event: TraceEvent): boolean => actsOn(event, opener.key, 'close');
  const mayClose = (event: TraceEvent): boolean => {
    if (event.kind !== 'call' || event.site === opener) return event.kind === 'call';
    const { site, contract } = event;
    if (closes(event) || site.arguments.some(({ key }) => key === `&${holder.key}`)) return true;
    if (!site.arguments.some(({ key }) => key === holder.key)) return false;
    if (isStated(contract)) return disposesOfHandle(contract);
    const callee = scope.callee(site.name ?? '');
    return callee.kind === 'project'
      ? callee.definitions.some((helper) => callsStated(helper, disposesOfHandle))
      : site.name !== undefined;
  };
  const opened = successesOf(flow.trace, opener).filter(({ before }) => !before.isTested);
  const isReturn = (event: TraceEvent): event is ExitEvent => event.kind === 'exit' && event.how === 'return';
  const maySucceed = (event: TraceEvent): boolean => isReturn(event) && flow.endingOf(event) !== 'failure';
  const closings = [...reachable(opened, 'next', closes)].filter(closes);
  if (
    flow.trace.isBlurred ||
    !findOnSomePath(closings, 'next', maySucceed) ||
    findOnSomePath(opened, 'next', maySucceed, closes)
  )
    return [];
  const isCloseGuard = closeGuardTest(flow, opener, (call) => call.site !== opener && mayClose(call));
  const mayBeSettled = (event: TraceEvent): boolean => mayClose(event) || isCloseGuard(event);
  return [...reachable(opened, 'next', mayBeSettled)]
    .filter(isReturn)
    .map((event) => ({ event, node: event.node, holder, opener }));
}
