import { Range } from '../../contracts/range';
import type { AnyNode, Opaque } from '../../syntax/ast';
import { ERRNO } from '../../syntax/mentions';
import type { Operand, Place, Variable } from './instructions';

const FOLDS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '<<': (left, right) => left * 2 ** right,
  '&': (left, right) => Number(BigInt(left) & BigInt(right)),
  '|': (left, right) => Number(BigInt(left) | BigInt(right)),
};

export function fold(operator: string, left: number | undefined, right: number | undefined): number | undefined {
  const value = left === undefined || right === undefined ? undefined : FOLDS[operator]?.(left, right);
  return Number.isSafeInteger(value) ? value : undefined;
}

export function constant(node: AnyNode, value: number): Operand {
  return { kind: 'constant', node, key: String(value), range: Range.exactly(value) };
}

export function exactValue(operand: Operand | undefined): number | undefined {
  return operand?.kind === 'constant' ? operand.range.exact : undefined;
}

/** A constant such as `PATH_MAX`. Its value is not known, so no range can hold what a test against it has shown. */
export function isNamedLimit(operand: Operand): boolean {
  return (
    operand.kind === 'constant' && operand.name !== undefined && operand.range.min > 1 && operand.range.max === Infinity
  );
}

export function placeOf(node: AnyNode, root: Variable): Place {
  // Every place has every field, so that the code that reads them meets one shape.
  return { kind: 'place', node, key: root.key, root, parent: undefined, isIndirect: undefined, index: undefined };
}

export function compute(node: AnyNode, operator: string, operands: readonly Operand[]): Operand {
  const [first, second] = operands;
  if (operator === '-' && first?.kind === 'constant' && !second)
    return { ...first, node, key: `-${first.key}`, range: first.range.negated() };
  if (operator === '~' && exactValue(first) === 0) return constant(node, -1);
  const folded = fold(operator, exactValue(first), exactValue(second));
  if (folded !== undefined) return constant(node, folded);
  const key =
    operator === '{}' ? `{${String(node.start)}}` : `(${operator} ${operands.map((operand) => operand.key).join(' ')})`;
  return { kind: 'computation', node, key, operator, operands };
}

export function member(node: AnyNode, object: Operand, field: string, isArrow: boolean): Operand {
  if (isArrow && object.kind === 'address') return member(node, object.operand, field, false);
  if (!isArrow && object.kind === 'place' && object.parent && object.isIndirect === true && isStarred(object))
    return member(node, object.parent, field, true);
  if (object.kind !== 'place') return compute(node, isArrow ? '*' : '.', [object]);
  const key = `${object.key}${isArrow ? '->' : '.'}${field}`;
  return { kind: 'place', node, key, root: object.root, parent: object, isIndirect: isArrow, index: undefined };
}

function isStarred({ node }: Place): boolean {
  return node.kind === 'unary' && node.operator === '*';
}

/** `object[index]`, and `*object` as its element 0. */
export function element(node: AnyNode, object: Operand, index: Operand): Operand {
  if (object.kind === 'address' && exactValue(index) === 0) return object.operand;
  if (object.kind !== 'place') return compute(node, '*', [compute(node, '+', [object, index])]);
  const isIndirect = object.parent !== undefined || object.root.type?.isArray !== true;
  return {
    kind: 'place',
    node,
    key: `${object.key}[${index.key}]`,
    root: object.root,
    parent: object,
    isIndirect,
    index,
  };
}

export function isPointerVariable(operand: Operand): boolean {
  return operand.kind === 'place' && !operand.parent && (operand.root.type?.pointers ?? 0) > 0;
}

export function isBehindPointer(place: Place): boolean {
  return place.parent !== undefined && (place.isIndirect === true || isBehindPointer(place.parent));
}

export function errnoAt(node: AnyNode): Operand {
  return { kind: 'errno', node, key: ERRNO };
}

export function opaque(node: Opaque): Operand {
  // What it guards is a short cut, which does what the other arm would.
  if (node.text.startsWith('__builtin_constant_p')) return constant(node, 1);
  return { kind: 'constant', node, key: node.text, range: node.text.startsWith('sizeof') ? Range.POSITIVE : Range.ANY };
}
