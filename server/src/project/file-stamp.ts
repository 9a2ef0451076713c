import { statSync } from 'node:fs';

export interface FileStamp {
  /** Differs once the file has been written or replaced, even by a tool that restores its modification time. */
  readonly text: string;
  readonly size: number;
  /** In milliseconds since the epoch. */
  readonly changedAt: number;
}

/** Undefined if the file is out of reach. */
export function stampOf(path: string): FileStamp | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { text: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, size, changedAt: Math.max(mtimeMs, ctimeMs) };
  } catch {
    return undefined;
  }
}
