import { setImmediate } from 'node:timers/promises';

/** Short enough that a request which arrives during background work feels no delay. */
const SLICE_MS = 15;

/** Repeats `step` until it returns true, pausing between slices so that the server can read its messages. */
export async function runInSlices(step: () => boolean): Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  while (!step()) {
    if (performance.now() < deadline) continue;
    await setImmediate();
    deadline = performance.now() + SLICE_MS;
  }
}
