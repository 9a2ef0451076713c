import { groupBy } from '../../collections/groups';
import { type Contract, hasTrait } from '../../contracts/contract';
import type { EditContext } from '../../edits/edit-context';
import { isSaidToBeIgnored } from '../../edits/failure/stated-intent';
import { FunctionView } from '../../edits/writing/function-view';
import { judgeErrno } from '../../flow/errno-state';
import type { FunctionFlow } from '../../flow/function-flow';
import type { CallSite } from '../../flow/graph/instructions';
import { isResultLost } from '../../flow/queries';
import type { CallEvent, TestEvent, Trace } from '../../flow/trace';
import { outcomeOf } from '../../flow/values';
import type { FileContext } from '../rule';

/** One call in the source, with its event on each path that runs it. */
export interface SiteRuns {
  readonly site: CallSite;
  readonly contract: Contract;
  readonly runs: readonly CallEvent[];
}

export function sitesWhere(trace: Trace, accepts: (call: CallEvent) => boolean): SiteRuns[] {
  const groups = groupBy(trace.events('call').filter(accepts), ({ site }) => site);
  return [...groups].map(([site, runs]) => ({ site, contract: runs[0].contract, runs }));
}

export function testsOf(trace: Trace, site: CallSite): TestEvent[] {
  return trace.events('test').filter(({ before }) => before.source === site);
}

/** The sides of its tests on which the call has succeeded. */
export function successesOf(trace: Trace, site: CallSite): TestEvent[] {
  return testsOf(trace, site).filter(({ after }) => outcomeOf(after) === 'succeeded');
}

/** Whether a test of the call's result is faulty. That is then the cause, and has its own finding. */
export function isMistested(trace: Trace, site: CallSite): boolean {
  return testsOf(trace, site).some(({ mistake }) => mistake !== undefined);
}

/** A replacement for a library function that calls the original knows how some platform's departs from its contract. */
export function mendsTheLibrary({ definition }: FunctionFlow, { name }: CallSite): boolean {
  return definition.name === name;
}

/** A large project is not patched for the way in which it would answer a failure that cannot happen. */
export function isSureToSucceed({ customs }: FileContext, contract: Contract | undefined): boolean {
  return contract !== undefined && hasTrait(contract, 'never-fails') && customs.isLenient;
}

/** Whether the result is lost in every `#if` variant, and errno is not looked at in its place. */
export function isLostEverywhere({ flow, variants, text }: EditContext, site: CallSite): boolean {
  const isSameCall = (other: CallSite): boolean => other.node.start === site.node.start && other.name === site.name;
  if (!variants.every(({ graph }) => graph.calls.filter(isSameCall).every(isResultLost))) return false;
  if (isUnderUnusedResultPragma(text, site)) return false;
  return !flow.trace.events('errno').some(({ value, purpose }) => {
    const verdict = judgeErrno(value.errno);
    return purpose === 'branch' && 'cause' in verdict && verdict.cause?.site === site;
  });
}

/** Whether a comment on the call's statement says that its failure does not matter. */
export function isWaivedByComment(context: EditContext, { node }: CallSite): boolean {
  const view = FunctionView.of(context);
  const statement = view.statementOf(node);
  return statement !== undefined && isSaidToBeIgnored(view, statement);
}

const IGNORED_WARNING = 'ignored "-Wunused-result"';

/** `#pragma GCC diagnostic ignored "-Wunused-result"` is one more way to discard a result on purpose. */
function isUnderUnusedResultPragma(text: string, { node }: CallSite): boolean {
  // A search forwards is many times quicker, and few files have the pragma.
  const ignored = text.includes(IGNORED_WARNING) ? text.lastIndexOf(IGNORED_WARNING, node.start) : -1;
  return ignored >= 0 && text.lastIndexOf('diagnostic pop', node.start) < ignored;
}
