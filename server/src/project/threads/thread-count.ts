import { availableParallelism } from 'node:os';
import { stampOf } from '../file-stamp';
import type { Target } from '../targets';

/** A worker warms up its own compiler and reads the common headers again, which less source than this cannot repay. */
const MIN_BYTES_PER_THREAD = 2 ** 20;
/** Each worker holds its own outlines, so memory grows with their number while the gain falls off. */
const MAX_DEFAULT_JOBS = 8;

/** How many threads are worth starting, at most `jobs`. One stands for the main thread alone. */
export function threadCount(
  targets: readonly Pick<Target, 'path'>[],
  jobs = Math.min(availableParallelism(), MAX_DEFAULT_JOBS),
): number {
  const most = Math.min(jobs, targets.length);
  if (most <= 1) return 1;
  let bytes = 0;
  for (const { path } of targets) {
    bytes += stampOf(path)?.size ?? 0;
    if (bytes >= most * MIN_BYTES_PER_THREAD) return most;
  }
  return Math.max(1, Math.floor(bytes / MIN_BYTES_PER_THREAD));
}
