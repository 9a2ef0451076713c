import type { AnyNode, Block } from '../../syntax/ast';
import { descendantsOf } from '../../syntax/walk';
import type { ProjectFunction } from '../scope';

/** `if (!name) name = look_up(); return name;`, where `name` outlives the call, does its work once. */
export function isMemoized(helper: ProjectFunction): boolean {
  const parsed = helper.signature.returnType.pointers > 0 ? helper.parse() : undefined;
  return parsed !== undefined && !('cause' in parsed) && parsed.bodies.every(fillsThenReturns);
}

function fillsThenReturns(body: Block): boolean {
  const test = body.statements.find(({ kind }) => kind !== 'declaration');
  const returned = descendantsOf(body).flatMap((node) =>
    node.kind === 'return' ? [node.value && labelOf(node.value)] : [],
  );
  const [cache] = returned;
  if (test?.kind !== 'if' || cache === undefined || returned.some((label) => label !== cache)) return false;
  const has = (node: AnyNode, kind: AnyNode['kind']): boolean =>
    descendantsOf(node).some((inner) => inner.kind === kind);
  const returnsEarly = has(test, 'return');
  return (
    descendantsOf(test.condition).some((node) => labelOf(node) === cache) &&
    !has(test.condition, 'call') &&
    (returnsEarly || body.statements.every((statement) => statement === test || !has(statement, 'call')))
  );
}

function labelOf(node: AnyNode): string | undefined {
  return node.kind === 'name' ? node.name : node.kind === 'member' ? node.field : undefined;
}
