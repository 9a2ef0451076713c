import type { AnyNode, Expression, Statement } from '../../syntax/ast';
import type { Code } from './code';
import type { Draft } from './draft';
import { isRepeatable, mentions } from './expressions';
import type { FunctionView } from './function-view';
import { defineVariable, type NewVariable } from './variables';

/** The statement that the expression can be evaluated just before, with no change in whether, when or how often. */
export function hoistingPoint(view: FunctionView, node: Expression): Statement | undefined {
  const statement = view.statementOf(node);
  if (!statement || node.macro || view.hasDirective({ start: statement.start, end: node.end })) return undefined;
  if (!['expression', 'return', 'if', 'switch', 'declaration'].includes(statement.kind)) return undefined;
  const owner = view.parentOf(statement);
  if (statement.kind === 'if' && owner?.kind !== 'block') return undefined;
  let inner: AnyNode = node;
  for (const outer of view.ancestorsOf(node)) {
    if (outer.macro || isSequencedLater(outer, inner, node)) return undefined;
    if (outer === statement) break;
    inner = outer;
  }
  return statement;
}

function isSequencedLater(outer: AnyNode, inner: AnyNode, node: Expression): boolean {
  switch (outer.kind) {
    case 'binary':
      return /^(?:&&|\|\||,)$/.test(outer.operator) && inner === outer.right;
    case 'conditional':
      return inner !== outer.condition;
    case 'declaration':
      return (
        outer.storage !== 'automatic' ||
        outer.declarators.some(
          (other) => mentions(node, other.name) || (other.end <= node.start && !isRepeatable(other)),
        )
      );
    default:
      return false;
  }
}

/** Gives the expression to a new variable before its statement, and runs `codes` in between. */
export function hoist(draft: Draft, node: Expression, variable: Omit<NewVariable, 'value'>, ...codes: Code[]): boolean {
  const { view } = draft;
  const statement = hoistingPoint(view, node);
  if (!statement || (statement.kind === 'declaration' && view.isC89 && codes.length > 0)) return false;
  const definition = defineVariable(draft, statement, { ...variable, value: view.textOf(node) });
  draft.before(statement, definition, ...codes).replace(node, variable.name);
  return true;
}
