import { type Contract, hasRole } from '../../contracts/contract';
import { type Branch, type CallSite, type Operand, uncast } from '../../flow/graph/instructions';
import { errorNameIn } from '../../flow/mistakes';
import type { TestEvent } from '../../flow/trace';
import { hasFailed } from '../../flow/values';
import type { Assignment } from '../../syntax/ast';
import { clearErrno } from '../clear-errno';
import type { EditContext } from '../edit-context';
import { failureTest, wholeTransferTest } from '../failure/failure-test';
import type { Fix } from '../fix';
import { Draft } from '../writing/draft';
import { callsIn, isRepeatable, surelyKeepsErrno } from '../writing/expressions';
import { FunctionView } from '../writing/function-view';
import { dropMinus, nodeOf, oppositeOf, replaceWithTest, withParentheses } from '../writing/operands';
import { retypeHolder } from './retype-holder';
import { failingSide, rewriteTest, subjectText, writtenTest } from './rewrite-test';

/** Replaces a mistaken test with the one that the call's contract asks for, or mends the type that defeats it. */
export function correctTest(context: EditContext, site: CallSite, test: TestEvent): Fix[] {
  const view = FunctionView.of(context);
  const { mistake, operator, against, branch } = test;
  const { contract } = test.before;
  if (!contract) return [];
  if (mistake === 'unsigned' || mistake === 'narrowed') return retypeHolder(view, test, contract);
  if (mistake === 'promoted') return compareAsSigned(view, against, contract);
  const subject = subjectText(view, test);
  if (subject === undefined) return [];
  const errorName = errorNameIn(against);
  if (errorName !== undefined) return testErrorNumber(view, site, test, { subject, name: errorName });

  // A comparison with 0 that is not `<` may be meant either way: only the branch that it leads to can tell.
  const usual = mistake === 'wrong-count' ? operator !== '==' && operator !== '>=' : /^(?:==|<=?)$/.test(operator);
  const isAmbiguous = against.key === '0' && /^(?:[=!]=|>)$/.test(operator) && contract.result?.kind !== 'address';
  const meansSuccess = operator === '>' && (contract.result?.success.max ?? 0) > 0;
  const shown = isAmbiguous && !meansSuccess ? failingSide(view, branch) : undefined;
  const side = shown ?? usual;
  const draft = new Draft(view);
  if (mistake === 'valid-negative') {
    const [clearing] = isCleared(view, site) ? [] : clearErrno(context, site);
    if (!isErrnoFresh(view, site, branch) || (!clearing && !isCleared(view, site))) return [];
    for (const edit of clearing?.edits ?? []) draft.replace(edit, edit.text);
    return rewriteTest(draft, branch, { subject, failure: `${subject} == -1`, errno: 'errno != 0', side })
      ? draft.finish({ title: 'Test for -1 with errno set', safe: true })
      : [];
  }
  // Where 0 already counts as a failure, as at the end of input, it still does.
  const failure = mistake === 'blind' && side === usual ? `${subject} <= 0` : rightTest(view, site, contract, subject);
  if (failure === undefined || !rewriteTest(draft, branch, { subject, failure, side })) return [];
  const isEvident = mistake !== 'blind' && (!isAmbiguous || shown === usual);
  const mayBeEnd = mistake === 'never-true' && contract.result?.kind === 'items' && hasRole(contract, 'read');
  return draft.finish({ title: `Test for the way that ${contract.name} fails`, safe: isEvident && !mayBeEnd });
}

function compareAsSigned(view: FunctionView, { node }: Operand, { header }: Contract): Fix[] {
  if (!node.isSpelled) return [];
  // Microsoft's library has no `ssize_t`, and counts in `int`.
  const draft = new Draft(view).insert(node.start, header === 'io.h' ? '(int)' : '(ssize_t)');
  return draft.finish({ title: 'Compare as signed numbers', safe: true });
}

function rightTest(view: FunctionView, site: CallSite, contract: Contract, subject: string): string | undefined {
  if (contract.result?.kind !== 'items') return failureTest(view, site, contract, subject);
  // A read whose count is kept may well be short.
  const mayBeShort = hasRole(contract, 'read') && site.holder && site.arguments[2]?.key !== '1';
  const stream = mayBeShort ? site.node.arguments.at(-1) : undefined;
  if (!stream) return wholeTransferTest(view, site, contract, subject);
  const name = stream.kind === 'name' ? view.spellingOf(stream) : undefined;
  return name === undefined ? undefined : `${subject} == 0 && ${new Draft(view).call('ferror', name)}`;
}

/** `ioctl() == -EPERM` is the kernel's convention, not the library's. */
function testErrorNumber(
  view: FunctionView,
  site: CallSite,
  test: TestEvent,
  { subject, name }: { subject: string; name: string },
): Fix[] {
  const { operator, against, branch, before } = test;
  if (operator !== '==' && operator !== '!=') return [];
  if (before.contract?.result?.kind === 'error-number') return removeMinus(view.context, against);
  const failure = before.contract?.errno === 'sets' ? failureTest(view, site, before.contract, subject) : undefined;
  if (failure === undefined || !isErrnoFresh(view, site, branch)) return [];
  const draft = new Draft(view).include('errno.h');
  const runs = view.flow.trace.events('test').filter((run) => run.branch === branch);
  const isFailureKnown = runs.every((run) => hasFailed(run.before)) && !view.contains(branch.node, site.node);
  const tests = isFailureKnown
    ? { subject: 'errno', failure: `errno == ${name}` }
    : { subject, failure, errno: `errno == ${name}` };
  return rewriteTest(draft, branch, { ...tests, side: operator === '==' })
    ? draft.finish({ title: `Look for ${name} in errno`, safe: true })
    : [];
}

function isErrnoFresh(view: FunctionView, { node }: CallSite, test: Branch): boolean {
  const between = callsIn(view.flow.body).filter(({ start, end }) => start >= node.end && end <= test.node.start);
  return node.start < test.node.end && between.every(surelyKeepsErrno);
}

function isCleared(view: FunctionView, { node }: CallSite): boolean {
  const statement = view.statementOf(node);
  const previous = statement && view.statementsBefore(statement).at(-1);
  return previous !== undefined && view.textOf(previous).replace(/\s/g, '') === 'errno=0;';
}

export function removeMinus(context: EditContext, number: Operand): Fix[] {
  const draft = new Draft(FunctionView.of(context));
  return dropMinus(draft, number.node) ? draft.finish({ title: 'Remove the minus sign', safe: true }) : [];
}

export function addMinus(context: EditContext, { node }: Operand): Fix[] {
  const draft = new Draft(FunctionView.of(context));
  return node.isSpelled ? draft.insert(node.start, '-').finish({ title: 'Add the minus sign', safe: true }) : [];
}

/** `fd = open() < 0` becomes `(fd = open()) < 0`. */
export function parenthesizeAssignment(context: EditContext, assignment: Assignment): Fix[] {
  const view = FunctionView.of(context);
  const { value } = assignment;
  if (assignment.macro || value.kind !== 'binary') return [];
  const draft = new Draft(view);
  const [outer, callEnd] = [withParentheses(view, assignment), withParentheses(view, value.left).end];
  const parent = view.parentOf(assignment);
  // The parentheses that are there were only closed too late, unless an operator outside needs them.
  if (
    outer !== assignment &&
    (parent?.kind !== 'binary' || /^(?:&&|\|\|)$/.test(parent.operator)) &&
    parent?.kind !== 'unary'
  )
    draft
      .replace({ start: outer.start, end: assignment.start }, '(')
      .replace({ start: assignment.end, end: outer.end }, '');
  else draft.insert(assignment.start, '(');
  return draft.insert(callEnd, ')').finish({ title: 'Put the assignment in parentheses', safe: true });
}

/** Unsafe, as it may be the message that is wrong. */
export function invertTest(context: EditContext, { branch }: TestEvent): Fix[] {
  const view = FunctionView.of(context);
  const { node, isNegated } = writtenTest(view, branch);
  if (!node.isSpelled) return [];
  const draft = new Draft(view);
  if (isNegated) draft.replace({ start: node.start, end: node.start + 1 }, '');
  else if (branch.isImplicit || node.kind !== 'binary')
    replaceWithTest(
      draft,
      node,
      /^(?:call|name|member)$/.test(node.kind) ? `!${view.textOf(node)}` : `!(${view.textOf(node)})`,
    );
  else {
    const operator = view.tokenAfter(withParentheses(view, node.left).end);
    const opposite = oppositeOf(operator?.text ?? '');
    if (operator && opposite !== undefined) draft.replace(operator, opposite);
  }
  return draft.finish({ title: 'Invert the test', safe: false });
}

/** Puts the call's own variable into a test that was copied from the call before. */
export function testOwnResult(context: EditContext, { holder }: CallSite, { left }: Branch): Fix[] {
  const view = FunctionView.of(context);
  const stale = uncast(left).node;
  const own = holder && nodeOf(view, holder.node);
  if (!own || !stale.isSpelled || !isRepeatable(own)) return [];
  const name = view.textOf(own);
  return new Draft(view).replace(stale, name).finish({ title: `Test ${name}`, safe: false });
}
