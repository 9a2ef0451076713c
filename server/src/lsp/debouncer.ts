/** Runs one task per key, once the requests for that key have paused. */
export class Debouncer<Key> {
  private readonly timers = new Map<Key, NodeJS.Timeout>();

  constructor(private readonly task: (key: Key) => void) {}

  /** Runs the task after the delay, in place of any run that is waiting. */
  schedule(key: Key, delayMs: number): void {
    this.cancel(key);
    const timer = setTimeout(() => {
      this.timers.delete(key);
      this.task(key);
    }, delayMs);
    this.timers.set(key, timer);
  }

  /** Like `schedule`, but never postpones a run that is waiting. */
  ensureScheduled(key: Key, delayMs: number): void {
    if (!this.timers.has(key)) this.schedule(key, delayMs);
  }

  cancel(key: Key): void {
    clearTimeout(this.timers.get(key));
    this.timers.delete(key);
  }

  cancelAll(): void {
    for (const key of this.timers.keys()) this.cancel(key);
  }
}
