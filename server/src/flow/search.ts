import type { TraceEvent } from './trace';

export type Direction = 'next' | 'previous';

/** The events that paths from `starts` reach, nearest first. A path ends with an event that `ends` accepts. */
export function* reachable(
  starts: Iterable<TraceEvent>,
  direction: Direction,
  ends: (event: TraceEvent) => boolean = () => false,
): Generator<TraceEvent> {
  const seen = new Set<TraceEvent>();
  for (const start of starts) for (const neighbour of start[direction]) seen.add(neighbour);
  // A Set visits what is added to it while it is iterated.
  for (const event of seen) {
    yield event;
    if (ends(event) || isBlur(event)) continue;
    for (const neighbour of event[direction]) seen.add(neighbour);
  }
}

function isBlur(event: TraceEvent): boolean {
  return event.kind === 'join' && event.isBlurred;
}

/** The nearest goal that some path reaches without passing a barrier. An event that is both counts as a barrier. */
export function findOnSomePath<Goal extends TraceEvent>(
  starts: Iterable<TraceEvent>,
  direction: Direction,
  isGoal: (event: TraceEvent) => event is Goal,
  isBarrier?: (event: TraceEvent) => boolean,
): Goal | undefined;
export function findOnSomePath(
  starts: Iterable<TraceEvent>,
  direction: Direction,
  isGoal: (event: TraceEvent) => boolean,
  isBarrier?: (event: TraceEvent) => boolean,
): TraceEvent | undefined;
export function findOnSomePath(
  starts: Iterable<TraceEvent>,
  direction: Direction,
  isGoal: (event: TraceEvent) => boolean,
  isBarrier: (event: TraceEvent) => boolean = () => false,
): TraceEvent | undefined {
  for (const event of reachable(starts, direction, isBarrier)) if (isGoal(event) && !isBarrier(event)) return event;
  return undefined;
}

/** The first goal on each path, provided that every path meets one before a barrier or its own end. */
export function findOnEveryPath(
  starts: Iterable<TraceEvent>,
  direction: Direction,
  isGoal: (event: TraceEvent) => boolean,
  isBarrier: (event: TraceEvent) => boolean = () => false,
): TraceEvent[] | undefined {
  const goals: TraceEvent[] = [];
  for (const event of reachable(starts, direction, isGoal)) {
    if (isGoal(event)) goals.push(event);
    else if (isBarrier(event) || isBlur(event) || event[direction].length === 0) return undefined;
  }
  return goals.length > 0 ? goals : undefined;
}
