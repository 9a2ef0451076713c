import { isStated } from '../../../contracts/contract';
import { type CallSite, isCopied, type Place } from '../../../flow/graph/instructions';
import { actsOn, isRunOf } from '../../../flow/queries';
import { findOnSomePath, reachable } from '../../../flow/search';
import type { CallEvent, ExitEvent, TraceEvent } from '../../../flow/trace';
import { factOf } from '../../../flow/values';
import type { FunctionContext } from '../../rule';
import { sitesWhere, successesOf } from '../sites';
import { type Holding, isOwnVariable, mayClose, settlementTest } from './disposal';
import type { Leak } from './meant-leaks';

/**
 * The failing returns that lose a handle which other code has seen. A function that closes or returns the handle on
 * every way to success has only lent it.
 */
export function leaksOfLentHandles(context: FunctionContext): Leak[] {
  if (context.flow.trace.isBlurred) return [];
  return sitesWhere(context.flow.trace, ({ contract }) => contract.opens !== undefined).flatMap(({ site }) => {
    const { holder } = site;
    return holder && isOwnVariable(holder) && !isCopied(context.flow.graph, holder)
      ? leaksOf(context, site, holder)
      : [];
  });
}

function leaksOf(context: FunctionContext, opener: CallSite, holder: Place): Leak[] {
  const { flow } = context;
  const isReturn = (event: TraceEvent): event is ExitEvent => event.kind === 'exit' && event.how === 'return';
  const returnsIt = (event: TraceEvent): boolean => isReturn(event) && factOf(event.value)?.source === opener;
  const releases = (event: TraceEvent): boolean => actsOn(event, opener.key, 'close') || returnsIt(event);
  const maySucceed = (event: TraceEvent): boolean => isReturn(event) && flow.endingOf(event) !== 'failure';
  const opened = successesOf(flow.trace, opener).filter(({ before }) => !before.isTested);
  const releasings = [...reachable(opened, 'next', releases)].filter(releases);
  const isReleasedOnSuccess = releasings.some(returnsIt) || findOnSomePath(releasings, 'next', maySucceed);
  if (!isReleasedOnSuccess || findOnSomePath(opened, 'next', maySucceed, releases)) return [];

  const isStillWanted = (event: TraceEvent): boolean =>
    findOnSomePath([event], 'next', releases, isRunOf(opener)) !== undefined;
  const holding: Holding = { opener, isReachedBy: ({ key }) => key === holder.key };
  const disposes = (call: CallEvent): boolean =>
    releases(call) ||
    call.site.arguments.some(({ key }) => key === `&${holder.key}`) ||
    (mayClose(context, call, holding) && (isStated(call.contract) || !isStillWanted(call)));
  const settles = settlementTest(flow, holding, disposes);
  // A borrower may close the handle when it fails. A callback is there to work with it, and does not.
  const borrowers = flow.trace
    .events('call')
    .filter((call) => call.site.name !== undefined && mayClose(context, call, holding));
  const isBorrowersFailure = (event: TraceEvent): boolean =>
    event.kind === 'test' && borrowers.some(({ site }) => site === event.after.source) && !isStillWanted(event);
  return [...reachable(opened, 'next', (event) => settles(event) || isBorrowersFailure(event))]
    .filter((event): event is ExitEvent => isReturn(event) && !returnsIt(event))
    .map((event) => ({ event, node: event.node, holder, opener }));
}
