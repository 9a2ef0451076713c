import type { Branch } from '../../flow/graph/instructions';
import type { TestEvent } from '../../flow/trace';
import type { Expression } from '../../syntax/ast';
import { statementsOf } from '../failure/precedents';
import type { Draft } from '../writing/draft';
import { asOperand } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { negatedTest, replaceWithTest } from '../writing/operands';

/** The text of what a test is about, fit to be compared with something else. */
export function subjectText(view: FunctionView, { branch, subject }: TestEvent): string | undefined {
  const { node } = branch;
  const tested = branch.isImplicit || node.kind !== 'binary' ? node : subject === branch.left ? node.left : node.right;
  return node.isSpelled && tested.isSpelled && !view.hasDirective(node)
    ? asOperand(tested, view.textOf(tested))
    : undefined;
}

/** The outcome of the test that leads into a branch which plainly handles a failure, if there is such a branch. */
export function failingSide(view: FunctionView, { node, condition }: Branch): boolean | undefined {
  const statement = view.statementOf(condition);
  if (statement?.kind !== 'if') return undefined;
  const last = statementsOf(statement.whenTrue).at(-1);
  const returnsFailure = last?.kind === 'return' && /^(?:-\w+|NULL)$/.test(last.value ? view.textOf(last.value) : '');
  const readsErrno = view.flow.trace.events('errno').some((read) => view.contains(statement.whenTrue, read.node));
  if (!returnsFailure && !readsErrno) return undefined;
  const outer = view.ancestorsOf(node).filter((ancestor) => view.contains(condition, ancestor));
  if (outer.some((step) => step.kind === 'binary' && step.operator !== '&&' && step.operator !== '||'))
    return undefined;
  return outer.filter((step) => step.kind === 'unary' && step.operator === '!').length % 2 === 0;
}

/** What stands for the test in the text: a bare operand takes its `!` with it. */
export function writtenTest(
  view: FunctionView,
  { node, isImplicit }: Branch,
): { node: Expression; isNegated: boolean } {
  const parent = view.parentOf(node);
  const isNegated = isImplicit && parent?.kind === 'unary' && parent.operator === '!' && parent.isSpelled;
  return { node: isNegated ? parent : node, isNegated };
}

export interface NewTest {
  readonly subject: string;
  /** The test of `subject` that holds on a failure. */
  readonly failure: string;
  /** A comparison of errno that must hold as well. */
  readonly errno?: string;
  /** The outcome of the old test that its author took for the failure. */
  readonly side: boolean;
}

/** Replaces a test, so that the failure takes the side that was meant for it. */
export function rewriteTest(draft: Draft, branch: Branch, { subject, failure, errno, side }: NewTest): boolean {
  const { node, isNegated } = writtenTest(draft.view, branch);
  const holdsOnFailure = side !== isNegated;
  const parts = holdsOnFailure ? [failure] : [negatedTest(subject, failure)];
  if (errno !== undefined) parts.push(holdsOnFailure ? errno : negatedTest('errno', errno));
  if (parts.includes(undefined)) return false;
  const joint = holdsOnFailure ? '&&' : '||';
  const text = parts.join(` ${joint} `);
  replaceWithTest(draft, node, text, errno !== undefined || failure.includes(' && ') ? joint : undefined);
  return true;
}
