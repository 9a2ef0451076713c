import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import type { CacheLocation } from './cache/cache-location';
import { ExportCache } from './cache/export-cache';
import { walkSources } from './discovery';
import { readSource } from './read-source';
import { isMarkedAsProject } from './root';
import type { KnownExports, SourceFiles } from './source-files';

/** Room for an unpacked source release, while giving up on a folder of everything in well under a second. */
const MAX_ENTRIES_OF_UNMARKED_ROOT = 10_000;

export interface DiskFilesOptions {
  /** The user named or opened this very folder, so all of it is the project, whatever its size. */
  readonly isChosen?: boolean;
  readonly cache?: CacheLocation | undefined;
}

/** Folders whose subfolders have nothing to do with each other, even under a repository of dotfiles. */
function isCatchAllFolder(folder: string): boolean {
  return folder === homedir() || folder === tmpdir() || folder === path.dirname(folder);
}

/** A project's files as they are on disk. The listing is made when it is first needed. */
export class DiskFiles implements SourceFiles {
  readonly knownExports: KnownExports | undefined;
  private listing: readonly string[] | undefined;
  private walk: Generator<void, readonly string[]> | undefined;

  constructor(
    readonly root: string,
    private readonly options: DiskFilesOptions = {},
  ) {
    this.knownExports = options.cache && new ExportCache(options.cache, root);
  }

  list(): readonly string[] {
    while (!this.listing) this.listSome();
    return this.listing;
  }

  listSome(): boolean {
    if (this.listing) return true;
    const step = (this.walk ??= this.discover()).next();
    if (step.done) this.listing = step.value;
    return step.done === true;
  }

  read(file: string): string | undefined {
    try {
      return readSource(file).text;
    } catch {
      // What the index cannot see it assumes to be correct. Linting the file itself reports the cause.
      return undefined;
    }
  }

  /** The same files, yet to be listed. */
  unlisted(): DiskFiles {
    return new DiskFiles(this.root, { isChosen: this.options.isChosen });
  }

  /** Forgets the listing, or takes a newer one, after files were created or deleted. */
  refresh(listing?: readonly string[]): void {
    [this.listing, this.walk] = [listing, undefined];
  }

  /** A root that is merely where a file happens to lie may be vast; then only that file's neighbours count. */
  private *discover(): Generator<void, readonly string[]> {
    if (this.options.isChosen) return (yield* walkSources(this.root)).files;
    if (!isCatchAllFolder(this.root)) {
      const found = yield* walkSources(
        this.root,
        isMarkedAsProject(this.root) ? Infinity : MAX_ENTRIES_OF_UNMARKED_ROOT,
      );
      if (found.isComplete) return found.files;
    }
    return (yield* walkSources(this.root, 0)).files;
  }
}
