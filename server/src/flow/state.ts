import { isErrorLost, UNKNOWN_ERRNO } from './errno-state';
import { forEachOperand, type Operand, type Place, type Variable } from './graph/instructions';
import type { TraceEvent } from './trace';
import { errnoKey, type ErrnoState, type Fact, numberValue, type Source, type Value, valueKey } from './values';

/** A value, and the place or side-effect-free expression that has it. */
export interface Binding {
  readonly holder: Operand;
  readonly value: Value;
}

/** What is known on one path, or on several that nothing ahead can tell apart. */
export class State {
  constructor(
    readonly bindings: Map<string, Binding>,
    public errno: ErrnoState,
    /** The path's latest event. */
    public event: TraceEvent,
  ) {}

  fork(): State {
    return new State(new Map(this.bindings), this.errno, this.event);
  }

  get(key: string): Value | undefined {
    return this.bindings.get(key)?.value;
  }

  set(holder: Operand, value: Value): void {
    this.bindings.set(holder.key, { holder, value });
  }

  /** Equal for states that agree on every binding that `counts`. */
  key(counts?: (binding: Binding) => boolean): string {
    const parts: string[] = [];
    for (const [key, binding] of this.bindings)
      if (!counts || counts(binding)) parts.push(`${key}=${valueKey(binding.value)}`);
    return `${parts.sort().join(' ')} `;
  }

  /** The bindings that hold the value from `source` itself. */
  holdersOf(source: Source): Binding[] {
    return [...this.bindings.values()].filter(
      ({ value }) => value.kind === 'followed' && value.fact.source.key === source.key,
    );
  }

  followed(): Fact[] {
    return [...this.bindings.values()].flatMap(({ value }) => ('fact' in value ? [value.fact] : []));
  }

  /** Replaces what is known about `fact`'s source wherever the value has got to, errno and its copies included. */
  update(fact: Fact): void {
    const { key } = fact.source;
    this.rewrite(
      key,
      (value) => ({ ...value, fact }),
      (errno) => ({
        ...errno,
        candidates: errno.candidates.map((old) => (old.site.key === key && !old.isStale ? { ...old, fact } : old)),
      }),
    );
  }

  /** The call is about to run again: what it gave last time is no longer followed. */
  retire({ key }: Source): void {
    this.rewrite(
      key,
      (value) => (value.kind === 'followed' ? numberValue(value.fact.range) : undefined),
      (errno) => ({
        ...errno,
        candidates: errno.candidates.map((old) => (old.site.key === key ? { ...old, isStale: true } : old)),
      }),
    );
  }

  private rewrite(
    sourceKey: string,
    rewriteValue: (value: Extract<Value, { fact: Fact }>) => Value | undefined,
    rewriteErrno: (errno: ErrnoState) => ErrnoState,
  ): void {
    const involves = (errno: ErrnoState): boolean => errno.candidates.some(({ site }) => site.key === sourceKey);
    if (involves(this.errno)) this.errno = rewriteErrno(this.errno);
    for (const [key, { holder, value }] of this.bindings) {
      if (value.kind === 'errno' && involves(value.errno))
        this.set(holder, { ...value, errno: rewriteErrno(value.errno) });
      if (value.kind === 'number' || value.kind === 'errno' || value.fact.source.key !== sourceKey) continue;
      const replacement = rewriteValue(value);
      if (replacement) this.set(holder, replacement);
      else this.bindings.delete(key);
    }
  }

  /** Forgets the place, its parts, and every expression that reads it. */
  forget(place: Place): void {
    this.forgetWhere((inner) => inner.key === place.key);
  }

  /** Forgets what is reached through the variable, but not the variable. */
  forgetTargetsOf(root: Variable): void {
    this.forgetWhere((inner) => inner.root === root && inner.parent !== undefined);
  }

  forgetWhere(isChanged: (place: Place, binding: Binding) => boolean): void {
    for (const [key, binding] of this.bindings)
      forEachOperand(binding.holder, (inner) => {
        if (inner.kind === 'place' && isChanged(inner, binding)) this.bindings.delete(key);
      });
  }

  /** Keeps only what `other` knows too. */
  weakenTo(other: State): void {
    const knownBefore = this.bindings.size;
    for (const [key, { value }] of this.bindings) {
      const theirs = other.get(key);
      if (theirs && valueKey(theirs) === valueKey(value)) continue;
      this.bindings.delete(key);
      if (value.kind === 'followed' && value.fact.isOwned) this.update({ ...value.fact, isOwned: false });
    }
    // What was forgotten may be the very flag that says whether a handle is still open.
    if (this.bindings.size < Math.max(knownBefore, other.bindings.size))
      for (const fact of this.followed()) if (fact.closedBy) this.update({ ...fact, closedBy: undefined });
    // Two lost errors are alike, whichever calls they came from.
    const areBothLost = isErrorLost(this.errno) && isErrorLost(other.errno);
    if (!areBothLost && errnoKey(this.errno) !== errnoKey(other.errno)) this.errno = UNKNOWN_ERRNO;
  }
}
