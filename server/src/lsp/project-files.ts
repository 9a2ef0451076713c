import type { DiskFiles } from '../project/disk-files';
import { stampOf } from '../project/file-stamp';
import { isWithin } from '../project/is-within';
import { exceptOverlaid, type KnownExports, type SourceFiles } from '../project/source-files';
import { runInSlices } from './time-slices';

/** The text of the file's open buffer, if it has one. */
export type BufferLookup = (path: string) => string | undefined;

/** A project's files as the user sees them: open buffers laid over the disk. */
export class ProjectFiles implements SourceFiles {
  readonly knownExports: KnownExports | undefined;
  /** The state on disk of each file when it was first read from there, or its exports were recalled. */
  private readonly stamps = new Map<string, string | undefined>();

  constructor(
    private readonly disk: DiskFiles,
    private readonly bufferText: BufferLookup,
  ) {
    const cached = exceptOverlaid(disk.knownExports, (path) => bufferText(path) !== undefined);
    this.knownExports = cached && {
      ...cached,
      recall: (path) => {
        this.stamp(path);
        return cached.recall(path);
      },
    };
  }

  get root(): string {
    return this.disk.root;
  }

  /** The disk alone decides, so that opening an ignored file changes no other file's findings. */
  list(): readonly string[] {
    return this.disk.list();
  }

  listSome(): boolean {
    return this.disk.listSome();
  }

  read(path: string): string | undefined {
    const buffered = this.bufferText(path);
    if (buffered !== undefined) return buffered;
    this.stamp(path);
    return this.disk.read(path);
  }

  hasFilesIn(folder: string): boolean {
    return this.list().some((path) => isWithin(folder, path));
  }

  /** Lists the files afresh, and returns those that came or went. */
  async relist(): Promise<string[]> {
    await runInSlices(() => this.listSome());
    // The old listing serves until the new one is whole.
    const fresh = this.disk.unlisted();
    await runInSlices(() => fresh.listSome());
    const gone = new Set(this.list());
    this.disk.refresh(fresh.list());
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
      if (this.stamps.get(path) !== stampOf(path)?.text && this.stamps.delete(path)) outdated.push(path);
      return false;
    });
    return outdated;
  }

  /** Called before the disk is consulted, so that a write between the two is noticed later. */
  private stamp(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path)?.text);
  }
}
