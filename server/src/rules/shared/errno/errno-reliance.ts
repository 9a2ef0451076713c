import { overwritesErrno } from '../../../contracts/contract';
import { judgeErrno } from '../../../flow/errno-state';
import { flowsOf, type FunctionFlow, readsErrno } from '../../../flow/function-flow';
import { isFailedTest } from '../../../flow/queries';
import type { ProjectFunction } from '../../../flow/scope';
import { findOnSomePath } from '../../../flow/search';
import type { Summaries } from '../../../flow/summary/summaries';
import type { ExitEvent, TraceEvent } from '../../../flow/trace';
import { factOf } from '../../../flow/values';
import { isVoid } from '../../../syntax/ast';
import type { FileContext, FunctionContext } from '../../rule';
import { callersOf } from '../callers';

/** A caller reads errno soon after the call or not about it at all. */
const MAX_CALLS_UNTIL_READ = 4;
/** The smallest are tried first, as they are the quickest to analyse. */
const MAX_CALLERS_ANALYSED = 4;
/** Only a function with this few callers is followed through them to theirs. */
const MAX_CALLERS_PASSING_ON = 3;

/** A caller that reads errno after this function has failed, or a caller's caller that does. */
export function findCallerReadingErrno(context: FunctionContext): ProjectFunction | undefined {
  const callee = context.flow.definition;
  const callers = callersOf(context, callee);
  const direct = findReader(context, callee, callers);
  if (direct || callers.length > MAX_CALLERS_PASSING_ON) return direct;
  for (const middle of callers) {
    if (isVoid(middle.signature.returnType)) continue;
    const reader = findReader(context, middle, callersOf(context, middle));
    if (reader && flowsOf(middle, context.summaries).some((flow) => passesFailureOn(flow, callee))) return reader;
  }
  return undefined;
}

/** What the callers' tokens tell, with no parse. */
export function mayHaveCallerReadingErrno(file: FileContext, callee: ProjectFunction): boolean {
  return callersOf(file, callee).some((caller) => mayReadAfter(caller, callee, file.summaries));
}

function mayReadAfter(caller: ProjectFunction, callee: ProjectFunction, summaries: Summaries): boolean {
  return caller.mentions.calls
    .filter(({ name, use }) => use !== 'argument' || name === callee.name || readsErrno(caller, name, summaries))
    .some(
      ({ name }, index, calls) =>
        name === callee.name &&
        calls
          .slice(index + 1, index + 1 + MAX_CALLS_UNTIL_READ)
          .some((later) => readsErrno(caller, later.name, summaries)),
    );
}

function findReader(
  { summaries }: FunctionContext,
  callee: ProjectFunction,
  callers: readonly ProjectFunction[],
): ProjectFunction | undefined {
  const isRead = (event: TraceEvent): boolean =>
    event.kind === 'errno' &&
    (event.purpose !== 'store' || event.reader !== undefined) &&
    judgeErrno(event.value.errno).kind !== 'assigned';
  return callers
    .filter((caller) => mayReadAfter(caller, callee, summaries))
    .sort((a, b) => a.mentions.tokenCount - b.mentions.tokenCount)
    .slice(0, MAX_CALLERS_ANALYSED)
    .find((caller) => flowsOf(caller, summaries).some((flow) => followsFailure(flow, callee, isRead)));
}

function passesFailureOn(flow: FunctionFlow, callee: ProjectFunction): boolean {
  const returnsItsResult = ({ value, previous: [last] }: ExitEvent): boolean =>
    last?.kind === 'call' && last.site.name === callee.name && factOf(value)?.source === last.site;
  return (
    flow.trace.events('exit').some(returnsItsResult) ||
    followsFailure(
      flow,
      callee,
      (event) =>
        event.kind === 'exit' &&
        event.how === 'return' &&
        flow.endingOf(event) === 'failure' &&
        judgeErrno(event.errno).kind === 'failure',
    )
  );
}

/** Whether a goal follows a failure of the callee with no call in between that could change errno. */
function followsFailure(
  { trace }: FunctionFlow,
  callee: ProjectFunction,
  isGoal: (event: TraceEvent) => boolean,
): boolean {
  const failures = trace.events('test').filter((test) => {
    const { source, range, contract } = test.after;
    const isFailureByType = /bool/i.test(callee.signature.returnType.base)
      ? range.exact === 0
      : !contract?.result && !range.has(0) && range.min < 0;
    return source.kind === 'call' && source.name === callee.name && (isFailedTest(test) || isFailureByType);
  });
  // A caller that first asks whether errno is set at all does not rely on it.
  const movesOn = (event: TraceEvent): boolean =>
    event.kind === 'call'
      ? overwritesErrno(event.contract) || event.site.use === 'kept'
      : event.kind === 'errno' && event.against?.key === '0';
  return findOnSomePath(failures, 'next', isGoal, movesOn) !== undefined;
}
