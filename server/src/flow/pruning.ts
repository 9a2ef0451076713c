import { hasTrait, isStated } from '../contracts/contract';
import { freshErrno, judgeErrno, UNKNOWN_ERRNO } from './errno-state';
import type { BasicBlock, FlowGraph } from './graph/instructions';
import { type Liveness, numberLiveness, variableLiveness } from './graph/liveness';
import type { State } from './state';
import { type ErrnoState, type Fact, hasFailed, mayHaveFailed, outcomeOf } from './values';

/** How much of errno's history is wanted: all, only what a caller could see of it, or none. */
export type ErrnoInterest = 'reads' | 'exits' | 'none';

/** Drops from a state what nothing ahead can use, so that more states are equal where paths meet. */
export class Pruner {
  readonly returnedKeys = new Set<string>();
  private readonly variables: Liveness;
  private readonly numbers: Liveness;

  constructor(
    graph: FlowGraph,
    private readonly interest: ErrnoInterest,
  ) {
    this.variables = variableLiveness(graph);
    this.variables.markResultsNeverRead();
    this.numbers = numberLiveness(graph);
    for (const { terminator } of graph.blocks)
      if (terminator.kind === 'return' && terminator.value) this.returnedKeys.add(terminator.value.key);
  }

  prune(state: State, block: BasicBlock): void {
    const held = new Set<Fact>();
    for (const [key, { holder, value }] of state.bindings) {
      const root = holder.kind === 'place' ? holder.root : undefined;
      if (value.kind === 'number' || !root) {
        if (!this.numbers.isLive(block, key)) state.bindings.delete(key);
        continue;
      }
      const isLive = this.variables.isLive(block, root.key);
      if (value.kind !== 'followed') {
        if (!isLive || (value.kind === 'output' && !mayHaveFailed(value.fact))) state.bindings.delete(key);
        continue;
      }
      const { fact } = value;
      if (!isLive) {
        const outlivesItsUses = fact.isOwned || (fact.source.kind === 'standard' && fact.closedBy !== undefined);
        if (root.storage === 'temporary' || !outlivesItsUses) state.bindings.delete(key);
      } else if (this.isStillOfInterest(fact, key, state.errno)) held.add(fact);
      else if (this.numbers.isLive(block, key))
        state.set(holder, { kind: 'number', range: fact.range, isLearned: !this.returnedKeys.has(key) });
      else state.bindings.delete(key);
    }
    state.errno = this.simplified(state.errno, held);
  }

  private isStillOfInterest(fact: Fact, holderKey: string, errno: ErrnoState): boolean {
    const { source, contract, closedBy } = fact;
    if (source.kind !== 'call') return source.kind !== 'held' || closedBy !== undefined;
    if (!contract) return false;
    if (contract.opens !== undefined || closedBy || hasTrait(contract, 'errno-text')) return true;
    if (errno.candidates.some((candidate) => candidate.fact === fact) && (!fact.isTested || hasFailed(fact)))
      return true;
    if (!isStated(contract) && !contract.concern) return false;
    const isHalfTested = fact.isTested && outcomeOf(fact) === 'undecided';
    return mayHaveFailed(fact) || isHalfTested || (contract.concern !== undefined && this.returnedKeys.has(holderKey));
  }

  private simplified(errno: ErrnoState, held: ReadonlySet<Fact>): ErrnoState {
    const last = errno.candidates.at(-1);
    if (!last || errno.candidates.some(({ fact }) => hasFailed(fact) || (held.has(fact) && !fact.isTested)))
      return errno;
    if (last.wasCleared || (this.interest === 'reads' && judgeErrno(errno).kind !== 'unknown')) return errno;
    const overwriter = errno.baseOverwrittenBy;
    if (this.interest === 'reads' || errno.base === 'assigned') return UNKNOWN_ERRNO;
    return overwriter
      ? { ...freshErrno('unknown'), baseOverwrittenBy: overwriter }
      : errno.base === 'inherited' && !errno.isDisturbed
        ? freshErrno('inherited')
        : UNKNOWN_ERRNO;
  }
}
