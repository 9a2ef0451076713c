import { isStated } from '../../../contracts/contract';
import type { Range } from '../../../contracts/range';
import { flowsOf, type FunctionFlow } from '../../../flow/function-flow';
import type { ProjectFunction } from '../../../flow/scope';
import { reachable } from '../../../flow/search';
import type { CallEvent, ExitEvent, TraceEvent } from '../../../flow/trace';
import { factOf, type Source } from '../../../flow/values';
import type { FunctionContext } from '../../rule';
import { callersOf } from '../callers';

const MAX_CALLERS = 3;
const MAX_RETURNS_TO_THE_END = 3;
/** More calls than this after a return are further work, not clean-up. */
const MAX_CALLS_BEFORE_THE_END = 12;

/** `main`, or a subcommand's, which `main` returns straight after. */
export function isEntryPoint({ name, signature }: ProjectFunction): boolean {
  return (
    name === 'main' ||
    (name.endsWith('_main') && signature.parameters.length === 0) ||
    (/(?:^|_)(?:main|cmd)(?:$|_)/.test(name) && signature.parameters.some((parameter) => parameter.name === 'argv'))
  );
}

/**
 * Whether every caller follows this return by tidying up and ending the process. A small program may yet grow others.
 */
export function isLastAct(context: FunctionContext, exit: ExitEvent): boolean {
  return context.customs.isLenient && endsAfter(context, context.flow.definition, exit.range, MAX_RETURNS_TO_THE_END);
}

function endsAfter(context: FunctionContext, callee: ProjectFunction, returned: Range, returnsLeft: number): boolean {
  // A `main` under `#if` only tries out a library's file, which has other callers elsewhere.
  if (isEntryPoint(callee)) return !callee.isConditional;
  const callers = returnsLeft > 0 ? callersOf(context, callee) : [];
  if (callers.length === 0 || callers.length > MAX_CALLERS) return false;
  return callers.every((caller) => {
    const flows = flowsOf(caller, context.summaries);
    const exits = flows.map((flow) => returnsAfter(flow, callee.name, returned));
    const isCalled = flows.some(({ graph }) => graph.calls.some(({ name }) => name === callee.name));
    if (!isCalled || exits.includes(undefined)) return false;
    const [first, ...others] = exits.flatMap((ranges) => ranges ?? []);
    return (
      !first ||
      endsAfter(
        context,
        caller,
        others.reduce((all, range) => all.union(range), first),
        returnsLeft - 1,
      )
    );
  });
}

/** What the caller goes on to return once the callee has returned such a value. Undefined if it does further work. */
function returnsAfter({ trace }: FunctionFlow, calleeName: string, returned: Range): Range[] | undefined {
  const isCallee = (source: Source | undefined): boolean => source?.kind === 'call' && source.name === calleeName;
  const isOtherOutcome = (event: TraceEvent): boolean =>
    event.kind === 'test' && isCallee(event.after.source) && !event.after.range.overlaps(returned);
  const calls = trace.events('call').filter(({ site }) => isCallee(site));
  const later = new Set<unknown>();
  const ranges: Range[] = [];
  for (const event of reachable(calls, 'next', isOtherOutcome)) {
    if (event.kind === 'join' && event.isBlurred) return undefined;
    if (
      event.kind === 'call' &&
      (isCallee(event.site) || isWork(event) || later.add(event.site).size > MAX_CALLS_BEFORE_THE_END)
    )
      return undefined;
    if (event.kind === 'exit' && event.how === 'return')
      ranges.push(isCallee(factOf(event.value)?.source) ? returned : event.range);
  }
  return ranges;
}

/** Clean-up opens nothing, and does not look at what the project's own functions return. */
function isWork({ site, contract }: CallEvent): boolean {
  return contract.opens !== undefined || (!isStated(contract) && site.use === 'kept');
}
