import { hasTrait } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import type { CallSite, Place } from '../../../flow/graph/instructions';
import { actsOn, factInRole, isDecision, isExec, isRunOf, runsOf } from '../../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../../flow/search';
import type { CallEvent, ExitEvent, LossEvent, TraceEvent } from '../../../flow/trace';
import { factOf } from '../../../flow/values';
import type { AnyNode } from '../../../syntax/ast';
import type { FunctionContext } from '../../rule';
import { isInForkedChild } from '../failure-paths';
import { opensDevice } from '../results/written-files';
import { closeGuardTest } from './close-guards';
import { isEntryPoint, isLastAct } from './process-end';

/** A lock lasts as long as its descriptor is open. */
const LOCKING_NAME = /(?:^|_)f?lock(?:ed|f)?(?:$|_)/;

export interface Leak {
  readonly event: ExitEvent | LossEvent;
  readonly node: AnyNode;
  readonly holder: Place;
  readonly opener: CallSite;
}

/** Whether the author has plainly meant the handle to be left open, or has nothing to lose by it. */
export function isMeant(context: FunctionContext, leak: Leak): boolean {
  const { flow } = context;
  const { event } = leak;
  const isMeantLoss =
    event.kind === 'loss' &&
    (!followsItsOpener(event) ||
      isOnceInAProgram(context, event) ||
      fillsLowDescriptors(flow, event) ||
      isGivenUp(event) ||
      isRepeatedOption(event));
  return (
    isMeantLoss ||
    replacesStandardInput(flow, leak) ||
    followsFailedExec(leak) ||
    opensStandardInput(leak) ||
    !isOversight(flow, leak) ||
    isLeftToTheProcess(context, leak)
  );
}

/** A function that closes or returns the handle on other paths does not count on the end of the process. */
export function isLeftToTheProcess(context: FunctionContext, { event, opener }: Leak): boolean {
  const closes = (call: TraceEvent): boolean => actsOn(call, opener.key, 'close');
  const { trace } = context.flow;
  const isReturned = trace
    .events('exit')
    .some(({ value }) => factOf(value)?.source === opener && factOf(value)?.isOwned === true);
  return event.kind === 'exit' && !isReturned && !trace.events('call').some(closes) && isLastAct(context, event);
}

/** A large project's `main` can spare a descriptor, as long as it does not lose one in each round of a loop. */
function isOnceInAProgram({ flow, customs }: FunctionContext, { assignment, fact }: LossEvent): boolean {
  return isEntryPoint(flow.definition) && assignment.site !== fact.source && customs.isLenient;
}

/** An option that is given twice opens its file twice, and no more. */
function isRepeatedOption({ fact: { source } }: LossEvent): boolean {
  return source.kind === 'call' && source.arguments.some(({ key }) => /optarg|\b(?:argv|av)\b/.test(key));
}

/** `if (!send_to(out)) out = NULL;` leaves the handle to the helper that has found it broken. */
function isGivenUp(loss: LossEvent): boolean {
  const tested = findOnSomePath([loss], 'previous', isDecision);
  const source = tested?.kind === 'test' ? tested.before.source : undefined;
  return (
    loss.assignment.value?.kind === 'constant' &&
    source?.kind === 'call' &&
    tested?.kind === 'test' &&
    tested.before.contract?.origin !== 'library' &&
    source.arguments.some(({ key }) => key === loss.holder.key)
  );
}

/** `fd = dup(fd)`, a copy of /dev/null, and either on the way to an exec fill the low descriptors on purpose. */
function fillsLowDescriptors({ trace }: FunctionFlow, { assignment, holder, fact }: LossEvent): boolean {
  if (assignment.site?.arguments.length === 1 && assignment.site.arguments[0]?.key === holder.key) return true;
  const isNull = fact.source.kind === 'call' && opensDevice(fact.source);
  return (
    (isNull || (fact.contract !== undefined && hasTrait(fact.contract, 'copies'))) &&
    trace.events('call').some(({ site, contract }) => hasTrait(contract, 'execs') || (!isNull && opensDevice(site)))
  );
}

/** A device that is opened after `close(0)`, or after a loop of closes, has become a standard descriptor. */
function replacesStandardInput({ trace }: FunctionFlow, { opener }: Leak): boolean {
  const closesByNumber = (event: TraceEvent): boolean =>
    event.kind === 'call' && event.site.name === 'close' && factInRole(event, 'close')?.source.kind !== 'call';
  return opensDevice(opener) && findOnSomePath(runsOf(trace, opener), 'previous', closesByNumber) !== undefined;
}

/** A child whose exec has failed has nothing left to do but exit. */
function followsFailedExec({ event }: Leak): boolean {
  return isInForkedChild(event) && findOnEveryPath([event], 'previous', isExec) !== undefined;
}

function opensStandardInput({ opener }: Leak): boolean {
  return opener.arguments.some((given) => given.kind === 'text' && given.text === '-');
}

/** An open and an assignment under separate conditions are, as a rule, alternatives. */
function followsItsOpener({ assignment, fact: { source } }: LossEvent): boolean {
  const opened = source.kind === 'call' ? source.guard : undefined;
  let guard = assignment.site ? assignment.site.guard : opened;
  while (guard && guard !== opened) guard = guard.outer;
  return guard === opened;
}

/** Whether some path gets here with no sign that the author meant the handle to stay open. */
function isOversight(flow: FunctionFlow, { event, opener }: Leak): boolean {
  const isCloseGuard = closeGuardTest(
    flow,
    opener,
    (call) =>
      actsOn(call, opener.key, 'close', 'keep') ||
      call.site.arguments.some(({ key }) => key === `&${opener.holder?.key ?? ''}`),
  );
  const isFailure = event.kind === 'exit' && flow.endingOf(event) === 'failure' && event.range.max <= 0;
  const isDeliberate = (step: TraceEvent): boolean => {
    if (step.kind === 'call') return actsOn(step, opener.key, 'close') || (!isFailure && locks(step, opener));
    return isCloseGuard(step);
  };
  // What a loop's open overwrites was opened by the run before.
  const starts = event.kind === 'loss' && event.assignment.site === opener ? event.previous : [event];
  return findOnSomePath(starts, 'previous', isRunOf(opener), isDeliberate) !== undefined;
}

function locks(call: CallEvent, opener: CallSite): boolean {
  return LOCKING_NAME.test(call.contract.name)
    ? call.arguments.some(({ value }) => factOf(value)?.source === opener)
    : actsOn(call, opener.key, 'handle') && call.site.arguments.some(({ key }) => /^F_(?:OFD_)?SETLKW?$/.test(key));
}
