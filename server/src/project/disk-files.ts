import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import { discoverSources } from './discovery';
import { readSource } from './read-source';
import { isMarkedAsProject } from './root';
import type { SourceFiles } from './source-files';

/** Room for an unpacked source release, while giving up on a folder of everything in well under a second. */
const MAX_ENTRIES_OF_UNMARKED_ROOT = 10_000;

export interface DiskFilesOptions {
  /** The user named or opened this very folder, so all of it is the project, whatever its size. */
  readonly isChosen?: boolean;
}

/** Folders whose subfolders have nothing to do with each other, even under a repository of dotfiles. */
function isCatchAllFolder(folder: string): boolean {
  return folder === homedir() || folder === tmpdir() || folder === path.dirname(folder);
}

/** A project's files as they are on disk. The listing is made when it is first needed. */
export class DiskFiles implements SourceFiles {
  private listing: readonly string[] | undefined;

  constructor(
    readonly root: string,
    private readonly options: DiskFilesOptions = {},
  ) {}

  list(): readonly string[] {
    return (this.listing ??= this.discover());
  }

  read(file: string): string | undefined {
    try {
      return readSource(file).text;
    } catch {
      // What the index cannot see it assumes to be correct. Linting the file itself reports the cause.
      return undefined;
    }
  }

  /** Forgets the listing, after files were created or deleted. */
  refresh(): void {
    this.listing = undefined;
  }

  /** A root that is merely where a file happens to lie may be vast; then only that file's neighbours count. */
  private discover(): readonly string[] {
    if (this.options.isChosen) return discoverSources(this.root).files;
    if (!isCatchAllFolder(this.root)) {
      const found = discoverSources(this.root, isMarkedAsProject(this.root) ? Infinity : MAX_ENTRIES_OF_UNMARKED_ROOT);
      if (found.isComplete) return found.files;
    }
    return discoverSources(this.root, 0).files;
  }
}
