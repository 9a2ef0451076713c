import { appendTo } from '../collections/groups';
import { type Contract, indexOfRole, type Role } from '../contracts/contract';
import type { Range } from '../contracts/range';
import type { AnyNode, Node } from '../syntax/ast';
import type { Assign, Branch, CallSite, ComparisonOperator, Operand, Place } from './graph/instructions';
import type { ErrnoState, ErrnoValue, Fact, Value } from './values';

interface Linked {
  next: TraceEvent[];
  previous: TraceEvent[];
}

export interface Argument {
  /** Undefined for a standard stream that the function uses without being given it. */
  readonly operand: Operand | undefined;
  readonly value: Value;
  readonly roles: readonly Role[];
}

/** An index of -1 would be looked up as a property's name, which is slow. */
export function passedInRole(passed: readonly Argument[], contract: Contract, role: Role): Argument | undefined {
  const index = indexOfRole(contract, role);
  return index < 0 ? undefined : passed[index];
}

export interface CallEvent extends Linked {
  readonly kind: 'call';
  readonly site: CallSite;
  readonly contract: Contract;
  readonly arguments: readonly Argument[];
  /** errno just before the call. */
  readonly errno: ErrnoState;
}

/** Ways in which a test of a result is not the one that its contract asks for. */
export type Mistake =
  'never-true' | 'blind' | 'zero-descriptor' | 'valid-negative' | 'wrong-count' | 'unsigned' | 'promoted' | 'narrowed';

/** A path has taken one side of a test of a followed value. */
export interface TestEvent extends Linked {
  readonly kind: 'test';
  readonly branch: Branch;
  readonly side: boolean;
  /** The test as `subject operator against`, whichever way round it is written. */
  readonly subject: Operand;
  readonly operator: ComparisonOperator;
  readonly against: Operand;
  readonly before: Fact;
  readonly after: Fact;
  readonly mistake: Mistake | undefined;
}

/** A path has taken one side of a test that the analysis could not decide and that is of no followed value. */
export interface ChoiceEvent extends Linked {
  readonly kind: 'choice';
  readonly branch: Branch;
  readonly side: boolean;
}

export interface ErrnoEvent extends Linked {
  readonly kind: 'errno';
  /** The read: errno, a copy of it, or the call that reads it. */
  readonly node: Node;
  readonly value: ErrnoValue;
  readonly purpose: 'branch' | 'report' | 'return' | 'store';
  /** The call that reads errno or is given it. */
  readonly reader?: CallSite;
  readonly branch?: Branch;
  readonly against?: Operand;
}

/** A followed value is relied on, as a pointer, a handle or a size, or its call's output is. */
export interface UseEvent extends Linked {
  readonly kind: 'use';
  readonly node: AnyNode;
  readonly fact: Fact;
  readonly as: 'pointer' | 'handle' | 'number' | 'output' | 'target';
  readonly user?: CallSite;
}

/** A followed value goes where other code can see it. */
export interface EscapeEvent extends Linked {
  readonly kind: 'escape';
  readonly fact: Fact;
}

/** The last variable that held an open handle is assigned. */
export interface LossEvent extends Linked {
  readonly kind: 'loss';
  readonly assignment: Assign;
  readonly holder: Place;
  readonly fact: Fact;
}

export interface ExitEvent extends Linked {
  readonly kind: 'exit';
  readonly how: 'return' | NonNullable<Contract['leaves']>;
  /** The `return`, the call, or the body whose end is reached. */
  readonly node: AnyNode;
  /** The value returned or the exit status. */
  readonly value: Value | undefined;
  readonly range: Range;
  readonly errno: ErrnoState;
  /** The followed values that places still hold. */
  readonly held: readonly { readonly holder: Place; readonly fact: Fact }[];
}

/** Paths meet. Behind a blurred one the history of a path is not to be trusted. */
export interface JoinEvent extends Linked {
  readonly kind: 'join';
  readonly isBlurred: boolean;
}

export type TraceEvent =
  CallEvent | TestEvent | ChoiceEvent | ErrnoEvent | UseEvent | EscapeEvent | LossEvent | ExitEvent | JoinEvent;

export type EventOf<Kind extends TraceEvent['kind']> = Extract<TraceEvent, { kind: Kind }>;

export type NewEvent = { [Kind in TraceEvent['kind']]: Omit<EventOf<Kind>, keyof Linked> }[TraceEvent['kind']];

/** Shared by all events with no neighbour, and never added to. */
const NONE: TraceEvent[] = [];

/** The feasible paths through a function, as a graph of what happens on them. This is what rules ask. */
export class Trace {
  private readonly byKind = new Map<TraceEvent['kind'], TraceEvent[]>();
  readonly entry = this.add({ kind: 'join', isBlurred: false });
  /** States were merged, so "on every path" cannot be claimed. */
  isBlurred = false;

  add(event: NewEvent, previous?: TraceEvent): TraceEvent {
    const linked = event as TraceEvent;
    linked.next = linked.previous = NONE;
    appendTo(this.byKind, linked.kind, linked);
    if (previous) link(previous, linked);
    return linked;
  }

  events<Kind extends TraceEvent['kind']>(kind: Kind): readonly EventOf<Kind>[] {
    return (this.byKind.get(kind) ?? []) as EventOf<Kind>[];
  }
}

export function link(from: TraceEvent, to: TraceEvent): void {
  from.next = extended(from.next, to);
  to.previous = extended(to.previous, from);
}

/** Most events have one neighbour each way, and `push` would reserve room for seventeen. */
function extended(events: TraceEvent[], event: TraceEvent): TraceEvent[] {
  if (events === NONE) return [event];
  events.push(event);
  return events;
}
