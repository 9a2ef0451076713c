import { decode } from '../text/encoding';
import { readSource, type SourceOnDisk } from './read-source';
import { exceptOverlaid, type SourceFiles } from './source-files';
import { replaceSource } from './write-source';

/** The bytes of a file as it is, and as the fixes would leave it. */
export interface FileChange {
  /** Absolute. */
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** Where a run reads its files, and puts them once they are fixed. */
export interface SourceStore {
  read(path: string): SourceOnDisk;
  replace(path: string, expected: Uint8Array, replacement: Uint8Array): void;
  /** A project's files as they are with the replacements made. */
  view(files: SourceFiles): SourceFiles;
  /** The replacements that were kept from the disk. */
  unwritten(): FileChange[];
}

export const DISK_STORE: SourceStore = {
  read: readSource,
  replace: replaceSource,
  view: (files) => files,
  unwritten: () => [],
};

/** Holds fixed files in memory, so that a dry run comes to the same text as a real one, across files too. */
export class DryRunStore implements SourceStore {
  private readonly changes = new Map<string, FileChange>();

  /** `standIns` are taken in place of what the disk holds at their paths. */
  constructor(private readonly standIns: ReadonlyMap<string, Uint8Array> = new Map()) {}

  read(path: string): SourceOnDisk {
    const bytes = this.bytesOf(path);
    return bytes === undefined ? readSource(path) : { ...decode(bytes), bytes };
  }

  replace(path: string, expected: Uint8Array, replacement: Uint8Array): void {
    this.changes.set(path, { path, before: this.changes.get(path)?.before ?? expected, after: replacement });
  }

  view(files: SourceFiles): SourceFiles {
    return {
      root: files.root,
      knownExports: exceptOverlaid(files.knownExports, (path) => this.bytesOf(path) !== undefined),
      list: () => files.list(),
      read: (path) => (this.bytesOf(path) ? this.read(path).text : files.read(path)),
    };
  }

  unwritten(): FileChange[] {
    return [...this.changes.values()];
  }

  private bytesOf(path: string): Uint8Array | undefined {
    return this.changes.get(path)?.after ?? this.standIns.get(path);
  }
}
