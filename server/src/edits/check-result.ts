import { type Contract, hasRole, isStated } from '../contracts/contract';
import type { CallSite } from '../flow/graph/instructions';
import { isFailedTest, isRunOf } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { TraceEvent } from '../flow/trace';
import type { Statement } from '../syntax/ast';
import { withoutCasts } from '../syntax/walk';
import type { EditContext } from './edit-context';
import { describeFailure } from './failure/describe';
import { holderText, lostResultTest } from './failure/failure-test';
import { statementsOf } from './failure/precedents';
import { fixesLeaving } from './failure/ways-out';
import type { Fix } from './fix';
import type { Code } from './writing/code';
import { Draft } from './writing/draft';
import { callsIn, soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { hoist, hoistingPoint } from './writing/hoist';
import { postponeInitializers } from './writing/initializers';
import { withParentheses } from './writing/operands';
import { resultType } from './writing/result-type';
import { resultName } from './writing/variables';

/** Tests the result of a call, and leaves the function if it has failed. */
export function checkResult(context: EditContext, site: CallSite, contract: Contract): Fix[] {
  const view = FunctionView.of(context);
  const statement = view.statementOf(site.node);
  if (!statement || site.node.macro) return [];
  if (soleCall(statement) === site.node)
    return [...testDiscarded(view, statement, site, contract), ...discardOnPurpose(view, site)];
  const completed = completeBranch(view, site, contract);
  if (completed.length > 0) return completed;
  const held = testHeld(view, statement, site, contract);
  return held.length > 0 ? held : testNested(view, site, contract);
}

/** Moves a call out of a larger expression, so that its result can be tested before it is used. */
function testNested(view: FunctionView, site: CallSite, contract: Contract): Fix[] {
  const user = view.ancestorsOf(site.node).find(({ kind }) => kind !== 'cast');
  const holder = holderText(view, site);
  const moved = user?.kind === 'assignment' && holder !== undefined ? user : site.node;
  const statement = hoistingPoint(view, moved);
  const type = resultType(view, contract);
  if (
    !statement ||
    view.parentOf(moved) === statement ||
    (moved === site.node && (holder !== undefined || type === undefined))
  )
    return [];
  // A result that is compared where it stands has its test, however poor.
  if (
    view.flow.trace
      .events('test')
      .some(({ before, branch }) => before.source === site && view.contains(branch.node, moved))
  )
    return [];
  // A handle that the library only borrows would be left open in its new variable.
  const borrower = view.flow.trace.events('call').find((call) => call.site.node === user)?.contract;
  if (contract.opens && borrower && isStated(borrower) && !hasRole(borrower, 'adopt') && !hasRole(borrower, 'close'))
    return [];
  const name = holder ?? resultName(view, site, statement);
  const test = lostResultTest(view, site, contract, name);
  if (!test || (statement.kind === 'declaration' && view.isC89)) return [];
  const failure = describeFailure(view, statement, { site, contract, setsErrno: test.setsErrno });
  const point = { site, statement, failure, missing: name };
  return fixesLeaving(view, point, `Test the result of ${contract.name} first`, (draft, body) => {
    const check = { test: test.text, body };
    if (holder === undefined) return hoist(draft, moved, { name, type, isContested: false }, check);
    draft.before(statement, `${view.textOf(moved)};`, check).replace(withParentheses(view, moved), name);
    return true;
  });
}

/** Turns a call that stands alone into the condition of an `if`. */
export function testDiscarded(view: FunctionView, statement: Statement, site: CallSite, contract: Contract): Fix[] {
  const test = lostResultTest(view, site, contract, view.textOf(site.node));
  // A test would not keep a handle or a block from being lost.
  if (!test || contract.opens || (contract.concern === 'alloc' && contract.result?.kind === 'pointer')) return [];
  const failure = describeFailure(view, statement, { site, contract, setsErrno: test.setsErrno });
  return fixesLeaving(view, { site, statement, failure }, `Test the result of ${contract.name}`, (draft, body) => {
    draft.instead(statement, { test: test.text, body });
    return true;
  });
}

/** gcc heeds a cast to void only after `!`, where a function is marked `warn_unused_result`, as glibc's are. */
export function discardOnPurpose(view: FunctionView, { node, name = 'the call' }: CallSite): Fix[] {
  const needsNegation = !/^(?:f?close|fflush|f(?:data)?sync)$/.test(name);
  return new Draft(view)
    .insert(node.start, `(void)${view.style.callGap}${needsNegation ? '!' : ''}`)
    .finish({ title: `Ignore the result of ${name} on purpose`, safe: false, isChoice: true });
}

function testHeld(view: FunctionView, statement: Statement, site: CallSite, contract: Contract): Fix[] {
  const holder = holderText(view, site);
  const test = holder === undefined ? undefined : lostResultTest(view, site, contract, holder);
  const user = view.ancestorsOf(site.node).find(({ kind }) => kind !== 'cast');
  if (!test || !user) return [];
  // A second copy of a test that is already there would mend nothing.
  const [next] = view.statementsAfter(statement);
  if (next?.kind === 'if' && view.textOf(next.condition) === test.text) return [];
  const place = (draft: Draft, check: Code): boolean => {
    if (statement.kind === 'declaration' && user.kind === 'declarator')
      return postponeInitializers(draft, statement, user, 'after', [check]);
    let assigned = statement.kind === 'expression' ? statement.expression : undefined;
    while (assigned?.kind === 'assignment' && assigned !== user) assigned = withoutCasts(assigned.value);
    if (assigned === user) draft.after(statement, check);
    return assigned === user;
  };
  const failure = describeFailure(view, statement, { site, contract, setsErrno: test.setsErrno });
  return fixesLeaving(
    view,
    { site, statement, failure, missing: holder },
    `Test the result of ${contract.name}`,
    (draft, body) => place(draft, { test: test.text, body }),
  );
}

/** Adds the exit to a branch that sees the failure and carries on. */
function completeBranch(view: FunctionView, site: CallSite, contract: Contract): Fix[] {
  const tests = view.flow.trace.events('test').filter(({ after }) => after.source === site);
  const failed = tests.find(isFailedTest);
  const branch = failed && view.statementOf(failed.branch.condition);
  if (!failed || branch?.kind !== 'if') return [];
  const isIn = (body: Statement) => (event: TraceEvent) =>
    event.kind === 'call' && view.contains(body, event.site.node);
  const isNewTry = isRunOf(site);
  const others = tests.filter((test) => test.branch === failed.branch && test.side !== failed.side);
  const body = [branch.whenTrue, branch.whenFalse].find(
    (arm) =>
      arm &&
      findOnSomePath([failed], 'next', isIn(arm), isNewTry) &&
      !findOnSomePath(others, 'next', isIn(arm), isNewTry),
  );
  const last = body && statementsOf(body).at(-1);
  const isUsedFirst = view.flow.trace
    .events('use')
    .some(({ fact, node }) => fact.source === site && node.start >= site.node.end && node.start < branch.start);
  if (!body || !last || isUsedFirst || ['return', 'goto', 'break', 'continue'].includes(last.kind)) return [];
  const failure = describeFailure(view, branch, { site, contract, setsErrno: false });
  const point = {
    site,
    statement: last,
    failure,
    missing: holderText(view, site),
    isInBranch: true,
    isReported: callsIn(body).length > 0,
  };
  return fixesLeaving(view, point, 'Stop at the failure', (draft, codes) => {
    draft.after(last, ...codes);
    return true;
  });
}
