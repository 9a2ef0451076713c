/** A set of integers, as sorted, disjoint, closed intervals. A null pointer is 0 and a valid one is positive. */
export class Range {
  private cachedKey: string | undefined;

  private constructor(private readonly intervals: readonly (readonly [number, number])[]) {}

  static readonly EMPTY = new Range([]);
  static readonly ANY = Range.between(-Infinity, Infinity);
  static readonly ZERO = Range.exactly(0);
  static readonly MINUS_ONE = Range.exactly(-1);
  static readonly NEGATIVE = Range.between(-Infinity, -1);
  static readonly POSITIVE = Range.between(1, Infinity);
  static readonly NON_NEGATIVE = Range.between(0, Infinity);
  static readonly NON_ZERO = Range.ZERO.complement();

  static between(low: number, high: number): Range {
    return new Range(low <= high ? [[low, high]] : []);
  }

  static exactly(value: number): Range {
    return Range.between(value, value);
  }

  get key(): string {
    return (this.cachedKey ??= this.intervals.join('|'));
  }

  get isEmpty(): boolean {
    return this.intervals.length === 0;
  }

  get min(): number {
    return this.intervals[0]?.[0] ?? Infinity;
  }

  get max(): number {
    return this.intervals.at(-1)?.[1] ?? -Infinity;
  }

  /** The one member, if there is just one. */
  get exact(): number | undefined {
    return this.min === this.max ? this.min : undefined;
  }

  has(value: number): boolean {
    return this.intervals.some(([low, high]) => low <= value && value <= high);
  }

  overlaps(other: Range): boolean {
    return this.intervals.some(([low, high]) => other.intervals.some(([from, to]) => low <= to && from <= high));
  }

  isWithin(other: Range): boolean {
    return this.intervals.every(([low, high]) => other.intervals.some(([from, to]) => from <= low && high <= to));
  }

  intersect(other: Range): Range {
    if (this.isWithin(other)) return this;
    if (other.isWithin(this)) return other;
    const common: [number, number][] = [];
    for (const [low, high] of this.intervals)
      for (const [from, to] of other.intervals)
        if (low <= to && from <= high) common.push([Math.max(low, from), Math.min(high, to)]);
    return new Range(common);
  }

  union(other: Range): Range {
    return this.complement().intersect(other.complement()).complement();
  }

  without(other: Range): Range {
    return this.overlaps(other) ? this.intersect(other.complement()) : this;
  }

  negated(): Range {
    return new Range(this.intervals.map(([low, high]): [number, number] => [0 - high, 0 - low]).reverse());
  }

  private complement(): Range {
    const gaps: [number, number][] = [];
    let next = -Infinity;
    for (const [low, high] of this.intervals) {
      if (low > next) gaps.push([next, low - 1]);
      next = high + 1;
    }
    if (next !== Infinity) gaps.push([next, Infinity]);
    return new Range(gaps);
  }
}
