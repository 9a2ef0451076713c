import { judgeErrno } from '../../flow/errno-state';
import { flowsOf, readsErrno } from '../../flow/function-flow';
import type { ProjectFunction } from '../../flow/scope';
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
    const reliesOnErrno = flowsOf(caller, context.summaries).some(({ trace }) =>
      trace.events('errno').some(({ value, purpose }) => {
        const verdict = judgeErrno(value.errno);
        return purpose !== 'store' && verdict.kind === 'failure' && verdict.cause.site.name === callee.name;
      }),
    );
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
