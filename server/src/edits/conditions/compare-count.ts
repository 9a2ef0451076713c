import { hasRole } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import type { TestEvent } from '../../flow/trace';
import type { EditContext } from '../edit-context';
import { wholeTransferTest } from '../failure/failure-test';
import type { Fix } from '../fix';
import { Draft } from '../writing/draft';
import { FunctionView } from '../writing/function-view';
import { rewriteTest, subjectText } from './rewrite-test';

/** Takes a short write for a failure. Not where errno is then read, since a short count does not set it. */
export function compareCount(context: EditContext, site: CallSite, tests: readonly TestEvent[]): Fix[] {
  const view = FunctionView.of(context);
  const [test] = tests;
  const contract = test?.before.contract;
  if (!test || !contract || !hasRole(contract, 'write') || tests.some(({ branch }) => branch !== test.branch))
    return [];
  const statement = view.statementOf(test.branch.node);
  if (!statement || view.flow.trace.events('errno').some(({ node }) => node.start >= statement.start)) return [];
  const subject = subjectText(view, test);
  const failure = subject === undefined ? undefined : wholeTransferTest(view, site, contract, subject);
  if (subject === undefined || failure === undefined) return [];
  const draft = new Draft(view);
  return rewriteTest(draft, test.branch, { subject, failure, side: /^(?:==|<=?)$/.test(test.operator) })
    ? draft.finish({ title: 'Take a short count for a failure', safe: false })
    : [];
}
