import { hasRole, isStated } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import type { CallSite, Operand, Place } from '../../../flow/graph/instructions';
import { isDecision, isResultIgnored, isRunOf, isTestOf } from '../../../flow/queries';
import { findOnSomePath } from '../../../flow/search';
import type { CallEvent, ChoiceEvent, ErrnoEvent, TestEvent, TraceEvent } from '../../../flow/trace';
import type { ErrnoCandidate } from '../../../flow/values';
import { spanContains } from '../../../text/span';

/** A read of errno, and the last call before it. */
export interface Misread {
  readonly event: ErrnoEvent;
  readonly cause: ErrnoCandidate;
}

/**
 * Whether the read answers a test that is not followed, or one of some other call, whose error errno may still hold.
 */
export function isAboutAnotherTest(
  { trace }: FunctionFlow,
  { event, cause: { site, contract, fact } }: Misread,
): boolean {
  if (site.holder && (site.holder.root.isAliased === true || site.holder.isIndirect === true) && !fact.isTested)
    return true;
  if (followsTestOfOutput(event, site)) return true;
  const isOtherDecision = (step: TraceEvent): step is TestEvent | ChoiceEvent =>
    isDecision(step) && step.branch.left.kind !== 'errno';
  const decision = findOnSomePath([event], 'previous', isOtherDecision, isRunOf(site));
  if (!decision || (decision.kind === 'test' && decision.before.source === site)) return false;
  // The result was kept where it is not followed, as in a global.
  if (decision.branch.left.key === site.holder?.key) return true;
  if (isResultIgnored(site) && (event.purpose === 'branch' || hasRole(contract, 'close'))) return true;
  // A call such as `basename` is taken never to fail, and one that only asks for a flag has no contract to go by.
  const { right, node } = decision.branch;
  return (
    (right.key === 'NULL' || right.kind === 'place' || event.purpose === 'branch') &&
    trace.events('call').some((call) => spanContains(node, call.site.node) && !isPredicateOnOutput(call, site))
  );
}

/** `S_ISREG(info.st_mode)` after `stat(path, &info)`. */
function isPredicateOnOutput({ site, contract }: CallEvent, filler: CallSite): boolean {
  const readsOutput = (operand: Operand): boolean =>
    operand.kind === 'place' && filler.arguments.some(({ key }) => key === `&${operand.root.key}`);
  return isStated(contract) && contract.errno === 'preserves' && site.arguments.some(readsOutput);
}

/** In `iconv(..., &left); if (left && errno == EILSEQ)`, what the call has filled in shows that it failed. */
function followsTestOfOutput(read: ErrnoEvent, { arguments: given }: CallSite): boolean {
  const testsOutput = (step: TraceEvent): boolean =>
    isDecision(step) && given.some(({ key }) => key === `&${step.branch.left.key}`);
  const leavesCondition = (step: TraceEvent): boolean =>
    step.kind === 'call' || (isDecision(step) && step.branch.condition !== read.branch?.condition);
  return findOnSomePath([read], 'previous', testsOutput, leavesCondition) !== undefined;
}

/** Clean-up at a label that failures jump to is not what the report after it is about. */
export function isCleanUp({ event, cause }: Misread): boolean {
  return (
    event.purpose !== 'branch' &&
    isResultIgnored(cause.site) &&
    hasRole(cause.contract, 'close') &&
    cause.site.guard !== undefined
  );
}

/** Further on, the code has other ways to know that something has failed. Tests of what the call filled in are none. */
export function isStraightAfterTest(read: ErrnoEvent, { site }: ErrnoCandidate): boolean {
  const isOwnTest = isTestOf(site);
  const isOutput = ({ root }: Place): boolean => site.arguments.some(({ key }) => key === `&${root.key}`);
  const isOtherQuestion = (event: TraceEvent): boolean =>
    isDecision(event) &&
    !isOwnTest(event) &&
    event.branch.left.kind === 'place' &&
    event.branch.left.root.storage !== 'temporary' &&
    !isOutput(event.branch.left);
  return findOnSomePath([read], 'previous', isOwnTest, isOtherQuestion) !== undefined;
}

/** `errno == EINTR && n < 0` is sound in either order, and so is a flag made of errno that waits for the test. */
export function testsResultAlongside(read: ErrnoEvent, { site }: ErrnoCandidate): boolean {
  const [step] = read.branch?.whenTrue.instructions ?? [];
  const isKeptAsFlag = step?.kind === 'assign' && step.node === read.branch?.condition;
  const leavesCondition = (event: TraceEvent): boolean =>
    event.kind === 'exit' ||
    (event.kind === 'call' && event.site === site) ||
    (!isKeptAsFlag && 'branch' in event && event.branch?.condition !== read.branch?.condition);
  return findOnSomePath([read], 'next', isTestOf(site), leavesCondition) !== undefined;
}
