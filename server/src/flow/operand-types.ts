import type { AnyNode, CType } from '../syntax/ast';
import { childrenOf } from '../syntax/walk';
import type { Operand } from './graph/instructions';
import type { Scope } from './scope';

/** An operand's type, where a cast or a declaration in sight shows it. */
export function typeOfOperand(operand: Operand, scope: Scope): CType | undefined {
  if (operand.kind === 'cast') return operand.type;
  if (operand.kind !== 'place') return undefined;
  const { root, parent, index, node } = operand;
  if (!parent) return root.type ?? (root.storage === 'global' ? scope.globalType(root.name) : undefined);
  const whole = typeOfOperand(parent, scope);
  // The graph drops the cast in `((struct header *)data)->size`, and with it the type.
  if (!whole || isCastFirst(node)) return undefined;
  if (!index) return node.kind === 'member' ? scope.memberType(whole.base, node.field) : undefined;
  if (whole.isArray) return { ...whole, isArray: false };
  return whole.pointers > 0 ? { ...whole, pointers: whole.pointers - 1 } : undefined;
}

function isCastFirst(node: AnyNode): boolean {
  return childrenOf(node)[0]?.kind === 'cast';
}
