import { hasTrait, isStated } from '../../contracts/contract';
import type { FunctionFlow } from '../../flow/function-flow';
import { isDecision, isDiagnostic, isFailedTest } from '../../flow/queries';
import { findOnEveryPath, findOnSomePath, reachable } from '../../flow/search';
import type { ExitEvent, TestEvent, TraceEvent } from '../../flow/trace';
import { hasFailed } from '../../flow/values';
import { isVoid } from '../../syntax/ast';

const DEBUG_STREAM = /debug|dbg|dump|log_?fd/i;
const DEBUG_WORD = /debug|dbg|crash|trace|dump|state|log_?f/i;

/** The events of each function from which some path does not end in a failure. */
const hopefulEvents = new WeakMap<FunctionFlow, ReadonlySet<TraceEvent>>();

/** Whether every path from these events ends in a failing return or exit. */
export function alwaysFails(flow: FunctionFlow, events: readonly TraceEvent[]): boolean {
  let hopeful = hopefulEvents.get(flow);
  if (!hopeful) {
    const isOpenEnd = (event: TraceEvent): boolean =>
      event.kind === 'join' ? event.isBlurred : event.kind === 'exit' && flow.endingOf(event) !== 'failure';
    const ends = [...flow.trace.events('exit'), ...flow.trace.events('join')].filter(isOpenEnd);
    hopefulEvents.set(flow, (hopeful = new Set(reachable(ends, 'previous'))));
  }
  return (
    !events.some((event) => hopeful.has(event)) &&
    findOnSomePath(events, 'next', ({ kind }) => kind === 'exit') !== undefined
  );
}

/** Whether the event shows that the code is past any failure: a call was tested, and did not fail. */
function isPassedTest(event: TraceEvent): boolean {
  return (
    event.kind === 'test' &&
    !event.before.isTested &&
    event.after.contract?.result !== undefined &&
    !hasFailed(event.after)
  );
}

/** The failed tests that lead here, if these events are reached only in answer to a failure. */
export function failuresLeadingTo(events: readonly TraceEvent[]): TestEvent[] | undefined {
  return findOnEveryPath(events, 'previous', isFailedTest, isPassedTest)?.filter(isFailedTest);
}

/** Whether the events are clean-up on a path that already fails. */
export function isOnFailingPath(flow: FunctionFlow, events: readonly TraceEvent[]): boolean {
  if (alwaysFails(flow, events)) return true;
  const isBetweenFailureAndReport =
    findOnEveryPath(events, 'previous', isFailedTest, isDecision) &&
    findOnEveryPath(events, 'next', isDiagnostic, isDecision);
  if (isBetweenFailureAndReport) return true;
  const isTrouble = (event: TraceEvent): boolean => (isFailedTest(event) && !isProbe(event)) || isDiagnostic(event);
  const followsTrouble = findOnEveryPath(events, 'previous', isTrouble, isPassedTest) !== undefined;
  const goesOnWorking = (event: TraceEvent): boolean =>
    isPassedTest(event) || (event.kind === 'exit' && flow.endingOf(event) === 'success');
  return followsTrouble && findOnSomePath(events, 'next', goesOnWorking) === undefined;
}

function isProbe({ after: { contract } }: TestEvent): boolean {
  return contract !== undefined && hasTrait(contract, 'probes');
}

/** An exit that is not known to be a failure, on a path from the events that meets no trouble and no barrier. */
export function findUntroubledExit(
  flow: FunctionFlow,
  events: readonly TraceEvent[],
  isBarrier: (event: TraceEvent) => boolean,
): ExitEvent | undefined {
  const isGoal = (event: TraceEvent): event is ExitEvent =>
    event.kind === 'exit' &&
    event.how !== 'abort' &&
    event.how !== 'jump' &&
    flow.endingOf(event) !== 'failure' &&
    !passesStatusOn(flow, event);
  return findOnSomePath(events, 'next', isGoal, (event) => isFailedTest(event) || isBarrier(event));
}

/** `if (status) goto out; ... return status;` */
function passesStatusOn({ definition }: FunctionFlow, { value, range }: ExitEvent): boolean {
  const { pointers, base } = definition.signature.returnType;
  return value?.kind === 'followed' && !range.has(0) && range.min < 0 && pointers === 0 && !/bool/i.test(base);
}

/** Whether a failed test is of a call that is known to fail that way, and not merely of a code that is negative. */
export function isSystemFailure({ after: { contract } }: TestEvent): boolean {
  return contract !== undefined && (isStated(contract) || contract.concern !== undefined);
}

/** Whether the event is reached only in the child of a fork. */
export function isInForkedChild(event: TraceEvent): boolean {
  const isChildSide = (step: TraceEvent): boolean =>
    step.kind === 'test' &&
    step.after.contract !== undefined &&
    hasTrait(step.after.contract, 'forks') &&
    step.after.range.exact === 0;
  return findOnEveryPath([event], 'previous', isChildSide) !== undefined;
}

/** Output that only helps with debugging, by the name of its stream or of a function that promises nothing. */
export function isDebugOutput({ definition }: FunctionFlow, handleKey: string): boolean {
  return (
    DEBUG_STREAM.test(handleKey) ||
    (isVoid(definition.signature.returnType) && DEBUG_WORD.test(`${definition.name} ${handleKey}`))
  );
}

/** Whether the last decision before these events has, on every path, found a failure. */
export function answersFailure(events: readonly TraceEvent[]): boolean {
  return findOnEveryPath(events, 'previous', isFailedTest, isDecision) !== undefined;
}
