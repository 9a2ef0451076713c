import { groupBy } from './search';
import type { Binding, State } from './state';
import { link, type Trace, type TraceEvent } from './trace';

/** Past this many states at one block, those that differ only in what tests taught them become one. */
const MAX_EXACT_STATES = 12;
/** Past this many, those that differ only in plain numbers that are not returned become one. */
const MAX_FLAG_STATES = 24;
/** Past this many, counting earlier rounds of a loop, all become one, and claims across the block stop. */
const MAX_STATES = 96;

/** The states that have reached one block where paths meet. */
export class MeetingPoint {
  private readonly seen = new Map<string, TraceEvent>();
  private weakest: State | undefined;

  constructor(
    private readonly trace: Trace,
    private readonly returnedKeys: ReadonlySet<string>,
  ) {}

  /** Merges arrivals, and gives back those that have not been here before. */
  admit(arrivals: readonly State[], isOverBudget: boolean): State[] {
    let states = this.merge(arrivals.filter((state) => !this.rejoins(state)));
    if (states.length + this.seen.size > MAX_EXACT_STATES)
      states = this.merge(states, ({ value }) => value.kind !== 'number' || value.isLearned !== true, true);
    if (states.length + this.seen.size > MAX_FLAG_STATES)
      states = this.merge(
        states,
        ({ holder, value }) => value.kind !== 'number' || this.returnedKeys.has(holder.key),
        true,
      );
    if (states.length + this.seen.size > (isOverBudget ? 1 : MAX_STATES)) states = this.blur(states);
    return states.filter((state) => {
      if (this.rejoins(state)) return false;
      state.event = this.trace.add({ kind: 'join', isBlurred: false }, state.event);
      this.seen.set(state.key(), state.event);
      return true;
    });
  }

  private rejoins(state: State): boolean {
    const earlier = this.seen.size > 0 ? this.seen.get(state.key()) : undefined;
    if (earlier) link(state.event, earlier);
    return earlier !== undefined;
  }

  private merge(states: State[], counts?: (binding: Binding) => boolean, weakens = false): State[] {
    if (states.length < 2) return states;
    return [...groupBy(states, (state) => state.key(counts)).values()].map(([first, ...others]) => {
      if (others.length > 0) this.join(first, others, false);
      if (weakens) for (const other of others) first.weakenTo(other);
      return first;
    });
  }

  private blur([first, ...others]: State[]): State[] {
    if (!first) return [];
    this.join(first, others, true);
    for (const other of this.weakest ? [...others, this.weakest] : others) first.weakenTo(other);
    this.weakest = first.fork();
    this.trace.isBlurred = true;
    return [first];
  }

  private join(first: State, others: readonly State[], isBlurred: boolean): void {
    first.event = this.trace.add({ kind: 'join', isBlurred }, first.event);
    for (const other of others) link(other.event, first.event);
  }
}
