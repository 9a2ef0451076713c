import { isErrorLost, UNKNOWN_ERRNO } from './errno-state';
import type { Binding, State } from './state';
import { link, type Trace, type TraceEvent } from './trace';
import { errnoKey } from './values';

/** Past this many states at one block, those that differ only in what tests taught them become one. */
const MAX_EXACT_STATES = 4;
/** Past this many, so do those that differ only in errno's history or in numbers that are not returned. */
const MAX_FLAG_STATES = 10;
/** Past this many, counting earlier rounds of a loop, all become one, and claims across the block stop. */
const MAX_STATES = 32;

/** The states that have reached one block where paths meet. */
export class MeetingPoint {
  private readonly seen = new Map<string, TraceEvent>();
  /** For each class of states that are merged, what all of its members so far agree on. */
  private readonly weakest = new Map<string, State>();

  constructor(
    private readonly trace: Trace,
    private readonly returnedKeys: ReadonlySet<string>,
  ) {}

  /** Merges arrivals, and gives back those that have not been here before. */
  admit(arrivals: readonly State[], isOverBudget: boolean): State[] {
    let fresh = this.unseen(arrivals);
    const isOver = (limit: number): boolean => fresh.size > 0 && fresh.size + this.seen.size > limit;
    if (isOver(MAX_EXACT_STATES)) fresh = this.merge(fresh, (state) => state.key(isNotLearned) + errnoKey(state.errno));
    if (isOver(MAX_FLAG_STATES)) fresh = this.merge(fresh, (state) => this.coarseKey(state));
    if (isOver(isOverBudget ? 1 : MAX_STATES)) fresh = this.merge(fresh, () => '', true);
    for (const [key, state] of fresh) this.seen.set(key, state.event);
    return [...fresh.values()];
  }

  /** The distinct states that are new here, each with a join as its latest event. The others are linked in. */
  private unseen(states: Iterable<State>): Map<string, State> {
    const fresh = new Map<string, State>();
    for (const state of states) {
      const key = state.key() + errnoKey(state.errno);
      const join = this.seen.get(key) ?? fresh.get(key)?.event;
      if (join) link(state.event, join);
      else {
        state.event = this.trace.add({ kind: 'join', isBlurred: false }, state.event);
        fresh.set(key, state);
      }
    }
    return fresh;
  }

  private coarseKey(state: State): string {
    const values = state.key(({ holder, value }) => value.kind !== 'number' || this.returnedKeys.has(holder.key));
    return `~${values}${isErrorLost(state.errno) ? '!' : ''}`;
  }

  private merge(states: Map<string, State>, classOf: (state: State) => string, blurs = false): Map<string, State> {
    const leaders = new Map<string, State>();
    for (const state of states.values()) {
      const key = classOf(state);
      const leader = leaders.get(key);
      if (leader) {
        link(state.event, leader.event);
        leader.weakenTo(state);
      } else {
        state.event = this.trace.add({ kind: 'join', isBlurred: blurs }, state.event);
        leaders.set(key, state);
      }
    }
    for (const [key, leader] of leaders) {
      const earlier = this.weakest.get(key);
      if (earlier) leader.weakenTo(earlier);
      if (blurs) leader.errno = UNKNOWN_ERRNO;
      this.weakest.set(key, leader.fork());
    }
    this.trace.isBlurred ||= blurs;
    return this.unseen(leaders.values());
  }
}

function isNotLearned({ value }: Binding): boolean {
  return value.kind !== 'number' || value.isLearned !== true;
}
