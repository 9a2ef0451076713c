import { type Contract, hasRole, indexOfRole } from '../contracts/contract';
import type { CallSite } from '../flow/graph/instructions';
import { actsOn, factInRole } from '../flow/queries';
import { findOnEveryPath } from '../flow/search';
import type { TraceEvent } from '../flow/trace';
import type { Statement } from '../syntax/ast';
import { checkResult, discardOnPurpose } from './check-result';
import type { EditContext } from './edit-context';
import { describeFailure } from './failure/describe';
import { failureTest } from './failure/failure-test';
import { fixesLeaving } from './failure/ways-out';
import type { Fix } from './fix';
import { isRepeatable, soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { defineVariable, freshName } from './writing/variables';

/** Tests a flush, sync or close. A stream's error flag is read first, and the stream is closed whatever it says. */
export function checkClose(context: EditContext, site: CallSite, contract: Contract): Fix[] {
  const view = FunctionView.of(context);
  const statement = view.statementOf(site.node);
  if (!hasRole(contract, 'close')) return checkResult(context, site, contract);
  if (!statement || site.node.macro) return [];
  const handle = site.node.arguments[indexOfRole(contract, 'close')];
  const closed = handle && isRepeatable(handle) ? view.spellingOf(handle) : undefined;
  const isStream = contract.name === 'fclose';
  const isAlone = soleCall(statement) === site.node;
  const subject = isAlone ? view.textOf(site.node) : assignmentOf(view, statement, site);
  const test = subject && (isStream ? `${subject} != 0` : failureTest(view, site, contract, subject));
  if (closed === undefined || !test) return [];
  const needsFlag = isStream && !isFlagRead(view, site);
  const failure = describeFailure(view, statement, { site, contract, setsErrno: true });
  const title = needsFlag ? 'Test ferror, then the close,' : `Test the result of ${contract.name}`;
  const repairs = fixesLeaving(view, { site, statement, failure, closed }, title, (draft, body) => {
    if (!needsFlag) {
      draft.instead(statement, { test, body });
      return true;
    }
    const name = freshName(view, 'write_failed', statement);
    const isContested =
      view.siblingsOf(statement).filter((other) => soleCall(other)?.callee && view.textOf(other).startsWith('fclose'))
        .length > 1;
    const flag = defineVariable(draft, statement, { name, value: draft.call('ferror', closed), isContested });
    draft.instead(statement, flag, { test: `${test} || ${name}`, body });
    return true;
  });
  return [...repairs, ...(isAlone ? discardOnPurpose(view, site) : [])];
}

/** `(result = close(fd))`, for a statement that only assigns the result. */
function assignmentOf(view: FunctionView, statement: Statement, { node }: CallSite): string | undefined {
  const expression = statement.kind === 'expression' ? statement.expression : undefined;
  return expression?.kind === 'assignment' && expression.value === node ? `(${view.textOf(expression)})` : undefined;
}

/** Whether `ferror` already follows the last write on every path. */
function isFlagRead(view: FunctionView, site: CallSite): boolean {
  return view.runsOf(site).every((run) => {
    const key = factInRole(run, 'close')?.source.key ?? '';
    const readsFlag = (event: TraceEvent): boolean => actsOn(event, key, 'ferror');
    return findOnEveryPath([run], 'previous', readsFlag, (event) => actsOn(event, key, 'write')) !== undefined;
  });
}
