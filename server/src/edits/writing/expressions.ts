import { libraryContract } from '../../contracts/library';
import type { AnyNode, Call, Expression } from '../../syntax/ast';
import { descendantsOf, withoutCasts } from '../../syntax/walk';

const REPEATABLE_CALLS = /^(?:strn?len|wcslen|fileno)$/;

export function calleeName({ callee }: Call): string | undefined {
  return callee.kind === 'name' ? callee.name : undefined;
}

export function callsIn(node: AnyNode): Call[] {
  return descendantsOf(node).filter((inner) => inner.kind === 'call');
}

/** Whether evaluating the node once more changes nothing. */
export function isRepeatable(node: AnyNode): boolean {
  return descendantsOf(node).every((inner) =>
    inner.kind === 'call'
      ? REPEATABLE_CALLS.test(calleeName(inner) ?? '')
      : inner.kind !== 'assignment' && inner.kind !== 'update' && inner.kind !== 'statements',
  );
}

export function mentions(node: AnyNode, name: string): boolean {
  return descendantsOf(node).some((inner) => inner.kind === 'name' && inner.name === name);
}

/** The variable that `p`, `&p->a` or `p[i]` starts from. */
export function rootName(expression: Expression): string | undefined {
  const inner = withoutCasts(expression);
  if (inner.kind === 'member' || inner.kind === 'subscript') return rootName(inner.object);
  if (inner.kind === 'unary') return rootName(inner.operand);
  return inner.kind === 'name' ? inner.name : undefined;
}

/** The call that a statement consists of. */
export function soleCall(statement: AnyNode | undefined): Call | undefined {
  const expression = statement?.kind === 'expression' && statement.expression && withoutCasts(statement.expression);
  return expression && expression.kind === 'call' ? expression : undefined;
}

/** Whether the call is of a library function that never touches errno. */
export function surelyKeepsErrno(call: Call): boolean {
  return libraryContract(calleeName(call) ?? '')?.errno === 'preserves';
}

/** The text of an expression, fit to stand beside any binary operator. */
export function asOperand(expression: Expression, text: string): string {
  return ['binary', 'assignment', 'conditional'].includes(expression.kind) && !/^\w+$/.test(text) ? `(${text})` : text;
}
