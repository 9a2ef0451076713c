interface Interval {
  readonly low: number;
  readonly high: number;
}

/** A set of integers, as sorted, disjoint, closed intervals. A null pointer is 0 and a valid one is positive. */
export class Range {
  readonly min: number;
  readonly max: number;
  private cachedKey: string | undefined;
  private cachedComplement: Range | undefined;

  private constructor(private readonly intervals: readonly Interval[]) {
    this.min = intervals[0]?.low ?? Infinity;
    this.max = intervals.at(-1)?.high ?? -Infinity;
  }

  static readonly EMPTY = new Range([]);
  static readonly ANY = Range.between(-Infinity, Infinity);
  static readonly ZERO = Range.exactly(0);
  static readonly MINUS_ONE = Range.exactly(-1);
  static readonly NEGATIVE = Range.between(-Infinity, -1);
  static readonly POSITIVE = Range.between(1, Infinity);
  static readonly NON_NEGATIVE = Range.between(0, Infinity);
  static readonly NON_ZERO = Range.ZERO.complement();

  static between(low: number, high: number): Range {
    return new Range(low <= high ? [{ low, high }] : []);
  }

  static exactly(value: number): Range {
    return Range.between(value, value);
  }

  get key(): string {
    return (this.cachedKey ??= this.intervals.map(({ low, high }) => `${low},${high}`).join('|'));
  }

  get isEmpty(): boolean {
    return this.intervals.length === 0;
  }

  /** The one member, if there is just one. */
  get exact(): number | undefined {
    return this.min === this.max ? this.min : undefined;
  }

  has(value: number): boolean {
    for (const { low, high } of this.intervals) if (low <= value && value <= high) return true;
    return false;
  }

  overlaps(other: Range): boolean {
    if (this.max < other.min || other.max < this.min) return false;
    for (const mine of this.intervals)
      for (const theirs of other.intervals) if (mine.low <= theirs.high && theirs.low <= mine.high) return true;
    return false;
  }

  isWithin(other: Range): boolean {
    if (this.min < other.min || other.max < this.max) return false;
    return other.intervals.length === 1 || !this.overlaps(other.complement());
  }

  intersect(other: Range): Range {
    if (this.isWithin(other)) return this;
    if (other.isWithin(this)) return other;
    const common: Interval[] = [];
    for (const mine of this.intervals)
      for (const theirs of other.intervals)
        if (mine.low <= theirs.high && theirs.low <= mine.high)
          common.push({ low: Math.max(mine.low, theirs.low), high: Math.min(mine.high, theirs.high) });
    return new Range(common);
  }

  union(other: Range): Range {
    return this.complement().intersect(other.complement()).complement();
  }

  without(other: Range): Range {
    return this.overlaps(other) ? this.intersect(other.complement()) : this;
  }

  negated(): Range {
    return new Range(this.intervals.map(({ low, high }) => ({ low: 0 - high, high: 0 - low })).reverse());
  }

  private complement(): Range {
    return (this.cachedComplement ??= new Range(gapsBetween(this.intervals)));
  }
}

function gapsBetween(intervals: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  let next = -Infinity;
  for (const { low, high } of intervals) {
    if (low > next) gaps.push({ low: next, high: low - 1 });
    next = high + 1;
  }
  if (next !== Infinity) gaps.push({ low: next, high: Infinity });
  return gaps;
}
