import type { AnyNode, CType } from '../syntax/ast';
import { childrenOf } from '../syntax/walk';
import { isStandardTypedef } from '../syntax/words';
import type { Operand } from './graph/instructions';
import type { Scope } from './scope';

const UNSIGNED = /^(?:unsigned\b|size_t$|u_?int|u_?long|u_?short|u_?char|_*u(?:8|16|32|64)$|socklen_t$)/;
const MAX_TYPEDEFS = 4;

/** An operand's type, where a cast or a declaration in sight shows it. */
export function typeOfOperand(operand: Operand, scope: Scope): CType | undefined {
  let type = writtenTypeOf(operand, scope);
  for (let depth = 0; depth < MAX_TYPEDEFS && type?.pointers === 0 && !type.isArray; depth++) {
    // A project's own `size_t` is a shim for some other platform.
    const meaning = isStandardTypedef(type.base) ? undefined : scope.declaredType(type.base);
    if (!meaning) break;
    type = meaning;
  }
  return type;
}

function writtenTypeOf(operand: Operand, scope: Scope): CType | undefined {
  if (operand.kind === 'cast') return operand.type;
  if (operand.kind !== 'place') return undefined;
  const { root, parent, index, node } = operand;
  if (!parent) return root.type ?? (root.storage === 'global' ? scope.declaredType(root.name) : undefined);
  const whole = writtenTypeOf(parent, scope);
  // The graph drops the cast in `((struct header *)data)->size`, and with it the type.
  if (!whole || isCastFirst(node)) return undefined;
  if (!index) return node.kind === 'member' ? scope.memberType(whole.base, node.field) : undefined;
  if (whole.isArray) return { ...whole, isArray: false };
  return whole.pointers > 0 ? { ...whole, pointers: whole.pointers - 1 } : undefined;
}

function isCastFirst(node: AnyNode): boolean {
  return childrenOf(node)[0]?.kind === 'cast';
}

export function isUnsigned(type: CType | undefined): boolean {
  return type?.pointers === 0 && UNSIGNED.test(type.base);
}
