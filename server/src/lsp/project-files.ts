import { statSync } from 'node:fs';
import type { DiskFiles } from '../project/disk-files';
import type { SourceFiles } from '../project/source-files';
import { isWithin } from './paths';
import { runInSlices } from './time-slices';

/** The text of the file's open buffer, if it has one. */
export type BufferLookup = (path: string) => string | undefined;

/** A project's files as the user sees them: open buffers laid over the disk. */
export class ProjectFiles implements SourceFiles {
  /** The state on disk of each file when it was first read from there. */
  private readonly stamps = new Map<string, string>();

  constructor(
    private readonly disk: DiskFiles,
    private readonly bufferText: BufferLookup,
  ) {}

  get root(): string {
    return this.disk.root;
  }

  /** The disk alone decides, so that opening an ignored file changes no other file's findings. */
  list(): readonly string[] {
    return this.disk.list();
  }

  read(path: string): string | undefined {
    const buffered = this.bufferText(path);
    if (buffered !== undefined) return buffered;
    // Stamped before the read, so that a write between the two is noticed later.
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return this.disk.read(path);
  }

  hasFilesIn(folder: string): boolean {
    return this.list().some((path) => isWithin(folder, path));
  }

  /** Lists the files afresh, and returns those that came or went. */
  relist(): string[] {
    const gone = new Set(this.list());
    this.disk.refresh();
    const came = this.list().filter((path) => !gone.delete(path));
    return [...came, ...gone];
  }

  /** The files that were rewritten or removed since they were read. Each is returned once. */
  async takeOutdated(): Promise<string[]> {
    const outdated: string[] = [];
    const paths = [...this.stamps.keys()];
    await runInSlices(() => {
      const path = paths.pop();
      if (path === undefined) return true;
      if (this.stamps.get(path) !== stampOf(path) && this.stamps.delete(path)) outdated.push(path);
      return false;
    });
    return outdated;
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}
