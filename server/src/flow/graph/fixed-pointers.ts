import type { AnyNode, Block, Declarator, Name } from '../../syntax/ast';
import { descendantsOf } from '../../syntax/walk';

/**
 * Local pointers that are initialised with a name or its address, and are only ever called or dereferenced. Each is
 * just another way to write that name.
 */
export function fixedPointersIn(body: Block): ReadonlyMap<Declarator, Name> {
  const nodes = descendantsOf(body);
  const pointers = new Map<Declarator, Name>();
  for (const node of nodes) {
    if (node.kind !== 'declarator' || node.type.pointers === 0 || node.type.isArray) continue;
    const { initializer } = node;
    const target = initializer?.kind === 'unary' && initializer.operator === '&' ? initializer.operand : initializer;
    if (target?.kind === 'name') pointers.set(node, target);
  }
  if (pointers.size === 0) return pointers;

  const followed = new Map<AnyNode, string>();
  for (const node of nodes) {
    if (node.kind === 'call') followed.set(node.callee, 'call');
    else if (node.kind === 'unary' && node.operator === '*') followed.set(node.operand, '*');
  }
  const usesByName = new Map<string, Set<string | undefined>>();
  for (const node of nodes)
    if (node.kind === 'name')
      usesByName.set(node.name, (usesByName.get(node.name) ?? new Set<string | undefined>()).add(followed.get(node)));
  for (const declarator of pointers.keys()) {
    const uses = usesByName.get(declarator.name);
    if (uses?.size !== 1 || !uses.has(declarator.initializer?.kind === 'name' ? 'call' : '*'))
      pointers.delete(declarator);
  }
  return pointers;
}
