import type { Statement } from '../../syntax/ast';
import { isName } from '../../syntax/walk';
import { mentions } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { precedentsFor } from './precedents';

const ALLOCATING_NAME = /alloc(?!a$)|dup|new|create/i;

/**
 * The locals that hold a block from the project's own allocator, and are handed to the caller only after `at`. A return
 * there would leak them, and the function does not show how to free them. `released` are those that it does free.
 */
export function unreleasedBlocks(view: FunctionView, at: Statement, released: readonly string[]): string[] {
  return view.flow.graph.calls.flatMap(({ name = '', holder, node }) => {
    if (!holder || holder.parent || node.end > at.start || !ALLOCATING_NAME.test(name)) return [];
    const local = holder.root.name;
    const isOnTheWay = view.blocksAround(node).every((block) => view.contains(block, at));
    if (!isOnTheWay || !view.declaratorOf(local, at) || holder.root.type?.pointers === 0) return [];
    if (released.includes(local) || view.context.scope.callee(name).kind === 'stated') return [];
    const handOver = view.nodes.find(
      (other) =>
        other.start > node.end &&
        (other.kind === 'assignment' || other.kind === 'return') &&
        isName(other.value, local),
    );
    // If the author's own exits leave it behind, something else looks after it.
    const isLeftElsewhere = precedentsFor(view, at).some(
      ({ branch, last }) => last.kind === 'return' && branch.start > node.end && !mentions(branch, local),
    );
    return handOver && handOver.start >= at.end && !isLeftElsewhere ? [local] : [];
  });
}
