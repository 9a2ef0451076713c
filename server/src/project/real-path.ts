import { realpathSync } from 'node:fs';
import path from 'node:path';

/** An absolute path with its links resolved, as far down as it exists. */
export function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    // Reading the file will report the cause.
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPathOf(folder), path.basename(file));
  }
}
