import { hasTrait, isStated } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import type { CallSite } from '../../../flow/graph/instructions';
import { isDecision } from '../../../flow/queries';
import { findOnSomePath, reachable } from '../../../flow/search';
import type { CallEvent, TestEvent, TraceEvent } from '../../../flow/trace';
import { hasFailed, outcomeOf } from '../../../flow/values';
import { isComplaint, literalText, readsAsError } from '../wording';

const SAYS_SUCCESS = /unexpected|succe|should|still/i;

/** A test on whose successful side the code says that this very call has failed. */
export interface InvertedTest {
  readonly site: CallSite;
  readonly test: TestEvent;
  readonly report: CallEvent;
}

export function invertedTests(flow: FunctionFlow): InvertedTest[] {
  const tests = flow.trace.events('test');
  return tests.flatMap((test) => {
    const { source: site, contract } = test.after;
    if (site.kind !== 'call' || !contract || !isStated(contract) || test.before.isTested) return [];
    if (outcomeOf(test.after) !== 'succeeded') return [];
    const [next, ...others] = test.next;
    const saysJustThat =
      others.length === 0 &&
      next?.kind === 'call' &&
      new RegExp(`^\\W*${contract.name}\\W+(?:has )?failed\\W*$`, 'i').test(literalText(next));
    if (saysJustThat) return [{ site, test, report: next }];
    // That a file is there, or that a privilege can be had back, may itself be the trouble.
    if (contract.result?.kind !== 'status' || hasTrait(contract, 'probes') || hasTrait(contract, 'sets-id')) return [];
    const report = blameIn(flow, test, contract.name);
    if (!report || SAYS_SUCCESS.test(literalText(report))) return [];
    const failures = tests.filter(({ branch, after }) => branch === test.branch && hasFailed(after));
    // Code that goes on to ask which error it was has expected one.
    const expectsFailure = (event: TraceEvent): boolean =>
      isComplaint(event) || (event.kind === 'errno' && event.purpose === 'branch');
    return findOnSomePath(failures, 'next', expectsFailure, isDecision) ? [] : [{ site, test, report }];
  });
}

/** A message in the test's own arm that names the call, and gives errno or the words of a failure. */
function blameIn({ trace }: FunctionFlow, test: TestEvent, name: string): CallEvent | undefined {
  const action = new RegExp(`(?<![\\w-])f?${name.replace(/^f(?=close|flush|sync|seek|stat)/, '')}\\b`, 'i');
  const isAlone = trace
    .events('test')
    .every(({ branch }) => branch.condition !== test.branch.condition || branch === test.branch);
  const isOtherWork = (event: TraceEvent): boolean =>
    event.kind === 'call' && event.site.node.macro === undefined && event.site.use !== 'argument';
  const steps = [...reachable([test], 'next', (event) => isDecision(event) || isOtherWork(event))];
  const readsErrno = steps.some((event) => event.kind === 'errno' && event.purpose === 'report');
  const blames = (event: TraceEvent): event is CallEvent =>
    event.kind === 'call' &&
    event.site.guard?.condition === test.branch.condition &&
    action.test(literalText(event)) &&
    (readsErrno || readsAsError(literalText(event)));
  return isAlone ? steps.find(blames) : undefined;
}
