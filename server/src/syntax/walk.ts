import type { AnyNode, Expression } from './ast';

/** A node's children in source order. */
export function childrenOf(node: AnyNode): readonly AnyNode[] {
  return slotsOf(node).filter((child) => child !== undefined);
}

function slotsOf(node: AnyNode): readonly (AnyNode | undefined)[] {
  switch (node.kind) {
    case 'call':
      return [node.callee, ...node.arguments];
    case 'member':
      return [node.object];
    case 'subscript':
      return [node.object, node.index];
    case 'unary':
    case 'update':
    case 'cast':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'assignment':
      return [node.target, node.value];
    case 'conditional':
    case 'if':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'list':
      return node.items.map((item) => item.value);
    case 'statements':
      return [node.body];
    case 'block':
      return node.statements;
    case 'declaration':
      return node.declarators;
    case 'declarator':
      return [node.initializer];
    case 'expression':
      return [node.expression];
    case 'while':
    case 'for':
      return [node.initializer, node.condition, node.step, node.body];
    case 'do':
      return [node.body, node.condition];
    case 'switch':
      return [node.value, node.body];
    case 'case':
    case 'return':
      return [node.value];
    default:
      return [];
  }
}

/** `root` and every node below it, in source order. */
export function descendantsOf(root: AnyNode): AnyNode[] {
  const found: AnyNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    for (const child of slotsOf(node).toReversed()) if (child) pending.push(child);
  }
  return found;
}

/** Each node's parent, for the nodes below `root`. */
export function parentsIn(root: AnyNode): ReadonlyMap<AnyNode, AnyNode> {
  const parents = new Map<AnyNode, AnyNode>();
  for (const node of descendantsOf(root)) for (const child of childrenOf(node)) parents.set(child, node);
  return parents;
}

export function withoutCasts(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'cast') inner = inner.operand;
  return inner;
}

export function isName(expression: Expression | undefined, name: string): boolean {
  const inner = expression && withoutCasts(expression);
  return inner?.kind === 'name' && inner.name === name;
}
