import { groupBy } from '../../../collections/groups';
import { failsWithMapFailed, hasTrait } from '../../../contracts/contract';
import { checkResult } from '../../../edits/check-result';
import { actsOn, factInRole, isDecision } from '../../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../../flow/search';
import type { CallEvent, TraceEvent, UseEvent } from '../../../flow/trace';
import { factOf, mayHaveFailed, outcomeOf } from '../../../flow/values';
import type { FunctionContext, Report } from '../../rule';
import { isDiscardedByCustom } from '../callers';
import { atNode, calleeSpan, nameOf, quote, resultName } from '../evidence';
import { isOnFailingPath } from '../failure-paths';
import { isLostEverywhere, isMistested, isWaivedByComment, type SiteRuns, sitesWhere, testsOf } from '../sites';
import { fillsZeroedOutput, hasSentinel, isHarmlessToLose } from './harmless-failures';
import { isCaughtByAllocation, isHarmlessUse, isVouchedForByStatus } from './harmless-uses';

const FAILURE_VALUES: Readonly<Record<string, string>> = { pointer: 'NULL', character: 'EOF' };

/** The calls of one concern whose result is lost, or is relied on where the call may have failed. */
export function uncheckedCalls(context: FunctionContext, isConcerned: (call: CallEvent) => boolean): Report[] {
  const { trace } = context.flow;
  const riskyUses = groupBy(
    trace.events('use').filter((use) => isRisky(use) && !isHarmlessUse(context, use)),
    ({ fact }) => fact.source,
  );
  return sitesWhere(trace, isConcerned).flatMap((call) => {
    if (isMistested(trace, call.site) || isRepeatedByMacro(context, call)) return [];
    if (isCaughtByAllocation(context.flow, call)) return [];
    const use = riskyUses
      .get(call.site)
      ?.find((candidate) => isUnguarded(context, call, candidate) && !isVouchedForByStatus(call, candidate));
    if (!use && (!isLost(context, call) || isWaivedByComment(context, call.site))) return [];
    // A macro that uses what it allocates is mended once, in its definition. A large project has chosen not to.
    const macro =
      use && !call.site.node.isSpelled && use.node.macro?.start === call.site.node.macro?.start
        ? call.site.node.macro?.name
        : undefined;
    if (macro !== undefined && call.contract.concern === 'alloc' && context.customs.isLenient) return [];
    const report = use ? usedReport(context, call, use) : lostReport(context, call);
    return [{ ...report, cause: macro, fixes: checkResult(context, call.site, call.contract) }];
  });
}

/** A macro such as `(s) ? copy(s) : NULL` runs its argument twice, and has tested the one that was written. */
function isRepeatedByMacro({ flow }: FunctionContext, { site }: SiteRuns): boolean {
  return (
    site.node.isSpelled &&
    site.node.macro !== undefined &&
    flow.graph.calls.some(
      (twin) => twin !== site && twin.node.start === site.node.start && testsOf(flow.trace, twin).length > 0,
    )
  );
}

function isRisky({ fact, as }: UseEvent): boolean {
  if (!mayHaveFailed(fact)) return false;
  const kind = fact.contract?.result?.kind;
  if (as === 'output') return true;
  if (kind === 'pointer' || kind === 'address') return as !== 'number';
  return kind === 'descriptor' ? as === 'handle' : kind === 'count' && (as === 'number' || as === 'handle');
}

/** After a test has seen the failure, only a use that cannot be avoided counts: `if (!p && size) die()` is a guard. */
function isUnguarded({ flow }: FunctionContext, { site, runs }: SiteRuns, use: UseEvent): boolean {
  // Output that is handed on with the status that says whether it is valid is the caller's to check.
  const returnsStatus = (event: TraceEvent): boolean => event.kind === 'exit' && factOf(event.value)?.source === site;
  if (
    use.as === 'output' &&
    (hasSentinel(flow, site) || runs.every(fillsZeroedOutput) || findOnEveryPath([use], 'next', returnsStatus, isStep))
  )
    return false;
  if (outcomeOf(use.fact) === 'untested' || outcomeOf(use.fact) === 'undecided') return true;
  const failures = testsOf(flow.trace, site).filter(({ before, after }) => !before.isTested && mayHaveFailed(after));
  const isUse = (event: TraceEvent): boolean => event.kind === 'use' && event.fact.source === site && isRisky(event);
  const isBarrier = (event: TraceEvent): boolean => isUse(event) || picksOneError(event);
  return failures.length > 0 && !findOnSomePath(failures, 'next', (event) => event.kind === 'exit', isBarrier);
}

/** `if (stat(...) < 0 && errno == ENOENT) return;` guards against that error alone, and `!=` against all others. */
function picksOneError(event: TraceEvent): boolean {
  if (event.kind !== 'choice' || event.branch.left.kind !== 'errno') return false;
  return event.side && /^[=!]=$/.test(event.branch.operator) && event.branch.right.key !== '0';
}

function isStep(event: TraceEvent): boolean {
  return event.kind === 'call' || isDecision(event);
}

function isLost(context: FunctionContext, call: SiteRuns): boolean {
  const { site, contract, runs } = call;
  if (contract.concern === 'use' || !isLostEverywhere(context, site) || isOnFailingPath(context.flow, runs))
    return false;
  // A helper's pointer that nobody takes is a by-product: what it allocated, it has stored.
  if (contract.origin === 'inferred' && contract.concern === 'alloc' && !hasTrait(contract, 'must-use')) return false;
  if (isHarmlessToLose(context, call)) return false;
  if (contract.origin === 'inferred' && !hasTrait(contract, 'must-use') && isDiscardedByCustom(context, contract.name))
    return false;
  // The compiler takes an assignment for a use, and so does a large project.
  if (!contract.concern && site.use !== 'discarded' && context.customs.isLenient) return false;
  // The stream's own flags can stand in for the result of a read.
  return !runs.some((run) => {
    const stream = factInRole(run, 'read')?.source.key;
    return (
      stream !== undefined &&
      findOnSomePath([run], 'next', (event) => actsOn(event, stream, 'ferror', 'feof')) !== undefined
    );
  });
}

function lostReport(context: FunctionContext, { site, contract }: SiteRuns): Report {
  const fate =
    site.use === 'discarded'
      ? 'is discarded'
      : `goes into ${resultName(context.text, site, 'a variable')} and is never read`;
  const consequence =
    contract.concern || !hasTrait(contract, 'must-use')
      ? 'so a failure goes unnoticed'
      : 'though its declaration says that it must be used';
  return {
    at: calleeSpan(site),
    message: `The result of ${nameOf(site)} ${fate}, ${consequence}. Test it, or cast the call to void.`,
  };
}

function usedReport(context: FunctionContext, { site, contract }: SiteRuns, use: UseEvent): Report {
  const failure = FAILURE_VALUES[contract.result?.kind ?? ''] ?? (failsWithMapFailed(contract) ? 'MAP_FAILED' : '-1');
  const isSeen = outcomeOf(use.fact) === 'failed' || outcomeOf(use.fact) === 'suspected';
  const subject =
    use.as === 'output' ? quote(context.text, use.node, 'its output') : resultName(context.text, site, 'its result');
  const state = use.as === 'output' ? 'has not been filled in' : `is ${failure}`;
  const remedy = isSeen ? 'Leave the function once the failure is seen.' : 'Test the result before that.';
  return {
    at: calleeSpan(site),
    message: `If ${nameOf(site)} fails, ${subject} ${state} and is used anyway. ${remedy}`,
    related: [atNode(use.node, use.user ? `used here by ${nameOf(use.user)}` : 'used here')],
  };
}
