import type { AnyNode, Block } from '../../syntax/ast';
import { descendantsOf } from '../../syntax/walk';
import type { ProjectFunction } from '../scope';

/** `if (!name) name = look_up(); return name;`, where `name` outlives the call, does its work once. */
export function isMemoized(helper: ProjectFunction): boolean {
  const parsed = helper.signature.returnType.pointers > 0 ? helper.parse() : undefined;
  return parsed !== undefined && !('cause' in parsed) && parsed.bodies.every(fillsThenReturns);
}

function fillsThenReturns({ statements }: Block): boolean {
  const [fill, last, ...others] = statements.filter(({ kind }) => kind !== 'declaration');
  if (fill?.kind !== 'if' || fill.whenFalse || last?.kind !== 'return' || others.length > 0) return false;
  const cache = last.value && labelOf(last.value);
  const hasCall = (node: AnyNode): boolean => descendantsOf(node).some(({ kind }) => kind === 'call');
  return (
    cache !== undefined &&
    descendantsOf(fill.condition).some((node) => labelOf(node) === cache) &&
    !hasCall(fill.condition) &&
    statements.every((statement) => statement === fill || !hasCall(statement))
  );
}

function labelOf(node: AnyNode): string | undefined {
  return node.kind === 'name' ? node.name : node.kind === 'member' ? node.field : undefined;
}
