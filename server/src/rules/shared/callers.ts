import { mentions } from '../../edits/writing/expressions';
import { flowsOf } from '../../flow/function-flow';
import { type CallSite, isPrivate, someOperand } from '../../flow/graph/instructions';
import { isResultIgnored } from '../../flow/queries';
import { type ProjectFunction, resolvesTo } from '../../flow/scope';
import { findOnSomePath } from '../../flow/search';
import type { Trace, TraceEvent } from '../../flow/trace';
import type { FileContext, FunctionContext } from '../rule';
import { testsOf } from './sites';

const MAX_CALLERS_READ = 4;
const MIN_DISCARDS_OF_A_CUSTOM = 3;

/** The functions that name `callee` and mean it, rather than a namesake. */
export function callersOf(context: FileContext, callee: ProjectFunction): ProjectFunction[] {
  return [...context.mentionersOf(callee)].filter(({ scope }) => resolvesTo(scope, callee));
}

/** Whether there are callers, and none of them asks more of the result than whether the call has failed. */
export function callersOnlyTestSign(context: FunctionContext): boolean {
  const callee = context.flow.definition;
  const callers = callersOf(context, callee);
  if (callers.length === 0 || callers.length > MAX_CALLERS_READ) return false;
  return callers.every((caller) =>
    flowsOf(caller, context.summaries).every(({ graph, trace }) => {
      const sites = graph.calls.filter(({ name }) => name === callee.name);
      return sites.length > 0 && sites.every((site) => isOnlySignTested(trace, site));
    }),
  );
}

function isOnlySignTested(trace: Trace, site: CallSite): boolean {
  if (isResultIgnored(site)) return true;
  const tests = testsOf(trace, site);
  if (tests.length === 0 || tests.some(({ against }) => against.key !== '0')) return false;
  const { holder } = site;
  if (!holder) return true;
  const passesOn = (event: TraceEvent): boolean =>
    event.kind === 'exit'
      ? event.node.kind === 'return' && mentions(event.node, holder.root.name)
      : event.kind === 'call' &&
        event.site.arguments.some((operand) => someOperand(operand, ({ key }) => key === holder.key));
  const failures = tests.filter(({ after }) => after.range.max < 0 || (!after.range.has(0) && after.range.min < 0));
  return isPrivate(holder) && failures.length > 0 && !findOnSomePath(failures, 'next', passesOn);
}

/**
 * Whether most of a helper's calls, in the functions nearest to it, discard its result: it is best-effort by custom.
 */
export function isDiscardedByCustom(context: FunctionContext, name: string): boolean {
  const callee = context.scope.callee(name);
  const [helper] = callee.kind === 'project' ? callee.definitions : [];
  if (!helper || !context.customs.isLenient) return false;
  const calls = callersOf(context, helper).flatMap((caller) =>
    caller.mentions.calls.filter((call) => call.name === name),
  );
  const discards = calls.filter(({ use }) => use === 'discarded').length;
  return discards >= MIN_DISCARDS_OF_A_CUSTOM && discards > calls.length / 2;
}
