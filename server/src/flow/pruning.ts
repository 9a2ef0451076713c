import { hasTrait, isStated } from '../contracts/contract';
import { Range } from '../contracts/range';
import { freshErrno, judgeErrno, UNKNOWN_ERRNO } from './errno-state';
import type { BasicBlock, FlowGraph } from './graph/instructions';
import { type Liveness, markIsolatedBranches, numberLiveness, variableLiveness } from './graph/liveness';
import type { Binding, State } from './state';
import { awaitsTest, type ErrnoState, type Fact, hasFailed, mayHaveFailed, outcomeOf, type Value } from './values';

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
    markIsolatedBranches(graph);
    this.numbers = numberLiveness(graph);
    for (const { terminator } of graph.blocks)
      if (terminator.kind === 'return' && terminator.value) this.returnedKeys.add(terminator.value.key);
  }

  prune(state: State, block: BasicBlock): void {
    state.revise((binding) => this.pruned(binding, block, state.errno));
    state.errno = this.simplified(state);
  }

  private pruned({ holder, value }: Binding, block: BasicBlock, errno: ErrnoState): Value | undefined {
    const { key } = holder;
    if (value.kind === 'number' || holder.kind !== 'place') return this.numbers.isLive(block, key) ? value : undefined;
    const isLive = this.variables.isLive(block, holder.root.key);
    if (value.kind === 'errno' && holder.root.hasCleanup === true) return value;
    if (value.kind !== 'followed')
      return isLive && (value.kind === 'errno' || mayHaveFailed(value.fact)) ? value : undefined;
    const { fact } = value;
    if (!isLive) {
      const outlivesItsUses = fact.isOwned || (fact.source.kind === 'standard' && fact.closedBy !== undefined);
      return outlivesItsUses && holder.root.storage !== 'temporary' ? value : undefined;
    }
    if (this.isStillOfInterest(fact, key, errno)) return value;
    const isWorthKnowing = this.numbers.isLive(block, key) && fact.range !== Range.ANY;
    return isWorthKnowing ? { kind: 'number', range: fact.range, isLearned: !this.returnedKeys.has(key) } : undefined;
  }

  private isStillOfInterest(fact: Fact, holderKey: string, errno: ErrnoState): boolean {
    const { source, contract, closedBy } = fact;
    if (source.kind !== 'call') return source.kind !== 'held' || closedBy !== undefined;
    if (!contract) return false;
    if (contract.opens !== undefined || closedBy || hasTrait(contract, 'errno-text')) return true;
    // Which of the two processes this is, a later test will tell.
    if (hasTrait(contract, 'forks') && fact.range.has(0) && fact.range.max > 0) return true;
    if (
      errno.candidates.some((candidate) => candidate.fact === fact) &&
      (awaitsTest(fact) || hasFailed(fact) || (this.interest === 'reads' && contract.result?.kind === 'count'))
    )
      return true;
    if (!isStated(contract) && !contract.concern) return false;
    const isHalfTested = fact.isTested && outcomeOf(fact) === 'undecided';
    return mayHaveFailed(fact) || isHalfTested || (contract.concern !== undefined && this.returnedKeys.has(holderKey));
  }

  private simplified(state: State): ErrnoState {
    const { errno } = state;
    const last = errno.candidates.at(-1);
    if (
      !last ||
      errno.candidates.some(
        ({ fact }) => hasFailed(fact) || (awaitsTest(fact) && state.holdersOf(fact.source).length > 0),
      )
    )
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
