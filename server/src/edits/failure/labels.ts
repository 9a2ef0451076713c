import type { AnyNode, Expression, Label, Statement } from '../../syntax/ast';
import { descendantsOf, isName, withoutCasts } from '../../syntax/walk';
import { calleeName, isRepeatable, mentions } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';

const EXIT_LABEL = /err|fail|bad|abort|oom|nomem|bail|out|clean|free|close|unlock|exit|leave/i;

/** The clean-up that a `goto` leads to. */
export interface Tail {
  readonly label: Label;
  /** Up to and with the return. */
  readonly statements: readonly Statement[];
  /** The local variable that is returned, if its value comes from before the jump. */
  readonly status: string | undefined;
}

export function tailAt(view: FunctionView, name: string | undefined): Tail | undefined {
  const label = view.nodes.find((node): node is Label => node.kind === 'label' && node.name === name);
  if (!label || label.macro) return undefined;
  const following = view.statementsAfter(label);
  const end = following.findIndex(({ kind }) => kind === 'return' || kind === 'goto');
  const statements = end < 0 ? following : following.slice(0, end + 1);
  return { label, statements, status: statusReturnedBy(view, statements) };
}

/** Whether the label is one for a failure, or the main path runs into it too. One that prints the usage is neither. */
export function isWayOut(view: FunctionView, label: Label): boolean {
  if (/usage|help/i.test(label.name)) return false;
  const previous = view.statementsBefore(label).at(-1);
  return EXIT_LABEL.test(label.name) || (previous?.kind !== 'return' && previous?.kind !== 'goto');
}

/** The local that these statements end by returning, if they leave it alone. */
export function statusReturnedBy(view: FunctionView, statements: readonly Statement[]): string | undefined {
  const last = statements.at(-1);
  const value = last?.kind === 'return' && last.value ? withoutCasts(last.value) : undefined;
  if (!last || value?.kind !== 'name' || !view.declaratorOf(value.name, last)) return undefined;
  return statements.some((statement) => assignedValue(statement, value.name)) ? undefined : value.name;
}

/** The value that the statement, being an assignment, gives to the variable. */
export function assignedValue(statement: Statement, name: string): Expression | undefined {
  const expression = statement.kind === 'expression' ? statement.expression : undefined;
  return expression?.kind === 'assignment' && isName(expression.target, name) ? expression.value : undefined;
}

/** Whether a jump from just after `from` finds every variable of the tail with a value, and passes no initialiser. */
export function canJump(view: FunctionView, from: Statement, { label, statements, status }: Tail): boolean {
  const block = view.parentOf(label);
  if (label.start < from.end || !block || !view.contains(block, from)) return false;
  const skipped = view.statementsBefore(label).filter(({ start }) => start >= from.end);
  const passesGuardedDeclaration = skipped.some(
    (statement) =>
      statement.kind === 'declaration' &&
      (statement.hasCleanup ||
        view
          .tokensIn(statement)
          .some(({ text }, index, all) => text === '[' && /^[a-z]/.test(all[index + 1]?.text ?? ''))),
  );
  if (passesGuardedDeclaration || !view.isCompiledWith(from.start, label.start)) return false;
  const hasEarlierJump = view.nodes.some(
    (node) =>
      node.kind === 'goto' && node.label === label.name && node.end <= from.start && isOnTheWay(view, node, from),
  );
  const names = statements.flatMap(descendantsOf).flatMap((node) => (node.kind === 'name' ? [node.name] : []));
  return names.every((name) => {
    const declarator = view.declaratorOf(name, label);
    if (!declarator) return true;
    if (declarator !== view.declaratorOf(name, from)) return false;
    const isSet = (node: AnyNode): boolean => node.kind === 'assignment' && isName(node.target, name);
    if (name === status || hasEarlierJump || statements.flatMap(descendantsOf).some(isSet)) return true;
    const sets = view.nodes.filter(isSet);
    const isSetBefore = sets.some(
      (set) => set.start < from.end && view.blocksAround(set).every((outer) => view.contains(outer, from)),
    );
    return (
      isSetBefore ||
      (declarator.initializer !== undefined && (sets.length === 0 || toleratesNothing(view, statements, name)))
    );
  });
}

function isOnTheWay(view: FunctionView, jump: AnyNode, to: Statement): boolean {
  const branch = view.ancestorsOf(jump).find(({ kind }) => kind === 'if');
  const block = branch && view.blocksAround(branch)[0];
  return block !== undefined && view.contains(block, to);
}

/** Whether the statements are safe with a null or closed `subject`: they only free it, return it or test it first. */
export function toleratesNothing(view: FunctionView, statements: readonly Statement[], subject: string): boolean {
  const uses = (node: AnyNode): AnyNode[] => descendantsOf(node).filter((inner) => view.textOf(inner) === subject);
  return statements.every((statement) => {
    if (statement.kind === 'if' && isRepeatable(statement.condition) && uses(statement.condition).length > 0)
      return true;
    return uses(statement).every((use) => {
      const user = view.parentOf(use);
      return user?.kind === 'return' || (user?.kind === 'call' && calleeName(user) === 'free');
    });
  });
}

/** The `fd = -1;` after a close, which keeps a tail that tests the handle from closing it again. */
export function resetAfter(view: FunctionView, close: Statement, handle: string, tail: Tail): string | undefined {
  const [next] = view.statementsAfter(close);
  const isReset = next && [`${handle}=-1;`, `${handle}=NULL;`].includes(view.textOf(next).replace(/\s/g, ''));
  return isReset && toleratesNothing(view, tail.statements, handle) ? view.textOf(next) : undefined;
}

/** Whether the status still has the failing value that it was declared with, as in `int ret = -1;`. */
export function stillFails(view: FunctionView, status: string, at: Statement): boolean {
  const initial = view.declaratorOf(status, at)?.initializer;
  const text = initial && view.spellingOf(initial);
  if (text === undefined || !/^(?:-\w+|NULL|false|\w*(?:FAIL|ERR)\w*)$/.test(text)) return false;
  const loop = view.ancestorsOf(at).findLast(({ kind }) => kind === 'while' || kind === 'for' || kind === 'do');
  return !view.nodes.some(
    (node) =>
      node.start < (loop ?? at).end &&
      ((node.kind === 'assignment' && mentions(node.target, status)) ||
        (node.kind === 'unary' && node.operator === '&' && mentions(node, status))),
  );
}
