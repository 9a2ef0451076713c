import { isErrorLost, UNKNOWN_ERRNO } from './errno-state';
import type { Operand, Place } from './graph/instructions';
import type { TraceEvent } from './trace';
import { errnoKey, type ErrnoState, type Fact, numberValue, type Source, type Value, valueKey } from './values';

/** Every step looks through the bindings, so past this many the plain numbers among them are forgotten. */
const MAX_BINDINGS = 128;

type PlaceTest = (place: Place, value: Value) => boolean;

/** A value, and the place or side-effect-free expression that has it. */
export class Binding {
  private knownIdentity: string | undefined;

  constructor(
    readonly holder: Operand,
    readonly value: Value,
  ) {}

  /** Equal for bindings that no rule can tell apart. */
  get identity(): string {
    return (this.knownIdentity ??= `${this.holder.key}=${valueKey(this.value)} `);
  }
}

/** What is known on one path, or on several that nothing ahead can tell apart. */
export class State {
  /** `bindings` is sorted by key and never changed in place, so a fork shares it. It seldom has more than a few. */
  constructor(
    public bindings: readonly Binding[],
    public errno: ErrnoState,
    /** The path's latest event. */
    public event: TraceEvent,
  ) {}

  fork(): State {
    return new State(this.bindings, this.errno, this.event);
  }

  get(key: string): Value | undefined {
    for (const { holder, value } of this.bindings) if (holder.key === key) return value;
    return undefined;
  }

  set(holder: Operand, value: Value): void {
    if (this.bindings.length >= MAX_BINDINGS)
      this.revise((binding) => (binding.value.kind === 'number' ? undefined : binding.value));
    const { bindings } = this;
    let index = 0;
    while (index < bindings.length && (bindings[index]?.holder.key ?? '') < holder.key) index++;
    this.bindings = bindings.toSpliced(
      index,
      Number(bindings[index]?.holder.key === holder.key),
      new Binding(holder, value),
    );
  }

  /** Gives each binding the value that `revise` returns for it, and drops those for which it returns none. */
  revise(revise: (binding: Binding) => Value | undefined): void {
    const { bindings } = this;
    let revised: Binding[] | undefined;
    let index = 0;
    for (const binding of bindings) {
      const value = revise(binding);
      if (value === binding.value) revised?.push(binding);
      else {
        revised ??= bindings.slice(0, index);
        if (value) revised.push(new Binding(binding.holder, value));
      }
      index++;
    }
    this.bindings = revised ?? bindings;
  }

  /** Equal for states that agree on every binding that `counts`. */
  key(counts?: (binding: Binding) => boolean): string {
    let key = '';
    for (const binding of this.bindings) if (!counts || counts(binding)) key += binding.identity;
    return key;
  }

  /** The bindings that hold the value from `source` itself. */
  holdersOf(source: Source): Binding[] {
    return this.bindings.filter(({ value }) => value.kind === 'followed' && value.fact.source.key === source.key);
  }

  /** Changes what is known of each followed value and output that `applies` to. */
  updateWhere(applies: (fact: Fact) => boolean, changes: Partial<Fact>): void {
    for (const { value } of this.bindings)
      if ('fact' in value && applies(value.fact)) this.update({ ...value.fact, ...changes });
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
    if (involves(this.errno, sourceKey)) this.errno = rewriteErrno(this.errno);
    this.revise(({ value }) => {
      if (value.kind === 'errno')
        return involves(value.errno, sourceKey) ? { ...value, errno: rewriteErrno(value.errno) } : value;
      return value.kind !== 'number' && value.fact.source.key === sourceKey ? rewriteValue(value) : value;
    });
  }

  /** Forgets the place, its parts, and every expression that reads it. */
  forget({ key }: Place): void {
    this.forgetWhere((inner) => inner.key === key);
  }

  /** Forgets what is reached through the place, but not the place. */
  forgetTargetsOf({ key }: Place): void {
    this.forgetWhere((inner) => inner.parent?.key === key);
  }

  forgetWhere(isChanged: PlaceTest): void {
    if (this.bindings.length > 0)
      this.revise(({ holder, value }) => (readsChangedPlace(holder, value, isChanged) ? undefined : value));
  }

  /** Keeps only what `other` knows too. */
  weakenTo(other: State): void {
    const { bindings } = this;
    const isShared = (binding: Binding): boolean =>
      other.bindings.some((theirs) => theirs.identity === binding.identity);
    this.bindings = bindings.filter(isShared);
    for (const { value } of bindings.filter((binding) => !isShared(binding)))
      if (value.kind === 'followed' && value.fact.isOwned) this.update({ ...value.fact, isOwned: false });
    // What was forgotten may be the very flag that says whether a handle is still open.
    if (this.bindings.length < Math.max(bindings.length, other.bindings.length))
      this.updateWhere(({ closedBy }) => closedBy !== undefined, { closedBy: undefined });
    // Two lost errors are alike, whichever calls they came from.
    const areBothLost = isErrorLost(this.errno) && isErrorLost(other.errno);
    if (!areBothLost && errnoKey(this.errno) !== errnoKey(other.errno)) this.errno = UNKNOWN_ERRNO;
  }
}

function involves({ candidates }: ErrnoState, sourceKey: string): boolean {
  for (const { site } of candidates) if (site.key === sourceKey) return true;
  return false;
}

/** `someOperand` for places, without the closure for each binding: this runs at every call and assignment. */
function readsChangedPlace(operand: Operand | undefined, value: Value, isChanged: PlaceTest): boolean {
  if (!operand) return false;
  const { kind } = operand;
  if (kind === 'place')
    return (
      isChanged(operand, value) ||
      readsChangedPlace(operand.parent, value, isChanged) ||
      readsChangedPlace(operand.index, value, isChanged)
    );
  if (kind === 'address' || kind === 'cast') return readsChangedPlace(operand.operand, value, isChanged);
  if (kind === 'computation')
    for (const inner of operand.operands) if (readsChangedPlace(inner, value, isChanged)) return true;
  return false;
}
