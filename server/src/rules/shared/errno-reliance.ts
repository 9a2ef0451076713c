import { overwritesErrno } from '../../contracts/contract';
import { flowsOf, readsErrno } from '../../flow/function-flow';
import { isFailedTest } from '../../flow/queries';
import type { ProjectFunction } from '../../flow/scope';
import { findOnSomePath } from '../../flow/search';
import type { Trace, TraceEvent } from '../../flow/trace';
import type { FunctionContext } from '../rule';

/** A caller reads errno soon after the call or not about it at all. */
const MAX_CALLS_UNTIL_READ = 4;
const MAX_CALLERS_ANALYSED = 6;

/** A caller that reads errno after this function has failed. */
export function findCallerReadingErrno(context: FunctionContext): ProjectFunction | undefined {
  const callee = context.flow.definition;
  let analysed = 0;
  for (const caller of context.mentionersOf(callee)) {
    if (!mayReadAfter(caller, callee, context)) continue;
    const reliesOnErrno = flowsOf(caller, context.summaries).some(({ trace }) => readsAfterFailure(trace, callee.name));
    if (reliesOnErrno) return caller;
    if (++analysed === MAX_CALLERS_ANALYSED) break;
  }
  return undefined;
}

function mayReadAfter(caller: ProjectFunction, callee: ProjectFunction, { summaries }: FunctionContext): boolean {
  const resolved = caller.scope.callee(callee.name);
  if (resolved.kind !== 'project' || !resolved.definitions.includes(callee)) return false;
  const { calls } = caller.mentions;
  const mayRead = ({ name }: { name: string }): boolean => readsErrno(caller, name, summaries);
  return calls.some(
    ({ name }, index) => name === callee.name && calls.slice(index + 1, index + 1 + MAX_CALLS_UNTIL_READ).some(mayRead),
  );
}

function readsAfterFailure(trace: Trace, calleeName: string): boolean {
  const failures = trace.events('test').filter((test) => {
    const { source, range, contract } = test.after;
    const isNonZero = !contract?.result && !range.has(0) && range.min < 0;
    return source.kind === 'call' && source.name === calleeName && (isFailedTest(test) || isNonZero);
  });
  const isRead = (event: TraceEvent): boolean =>
    event.kind === 'errno' && event.purpose !== 'store' && event.value.errno.base !== 'assigned';
  const movesOn = (event: TraceEvent): boolean =>
    event.kind === 'call' && (overwritesErrno(event.contract) || event.site.use === 'kept');
  return findOnSomePath(failures, 'next', isRead, movesOn) !== undefined;
}
