/**
 * Work for several threads. Each has a share of neighbouring items, since neighbouring files use the same headers and
 * helpers. A thread that has run out takes over the far half of the largest share.
 */
export class WorkShares<Item> {
  private readonly shares: Item[][];

  constructor(shares: readonly (readonly Item[])[]) {
    this.shares = shares.map((share) => [...share]);
  }

  /** Up to `count` items. None means that all the work has been handed out. */
  take(thread: number, count: number): Item[] {
    let own = this.shares[thread] ?? [];
    if (own.length === 0) {
      const largest = this.shares.reduce((best, share) => (share.length > best.length ? share : best), own);
      own = this.shares[thread] = largest.splice(Math.floor(largest.length / 2));
    }
    // Batches shrink towards the end, so that the threads finish together.
    return own.splice(0, Math.min(count, Math.ceil(own.length / 4)));
  }
}

/** Cuts the items into `count` consecutive runs of about the same length. */
export function cutEvenly<Item>(items: readonly Item[], count: number): Item[][] {
  const boundary = (index: number): number => Math.round((items.length * index) / count);
  return Array.from({ length: count }, (_, index) => items.slice(boundary(index), boundary(index + 1)));
}
