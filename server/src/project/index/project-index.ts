import type { Include } from '../../syntax/outline';
import type { SourceFiles } from '../source-files';
import { IncludeResolver } from './includes';
import { NameTable } from './name-table';
import { type OutlinedFile, outlineFile } from './outlined-file';

/** How many characters of source are kept outlined. What is built on them takes some twenty times the room. */
const MAX_RETAINED_CHARACTERS = 40_000_000;
/** Threads share that room, but each needs enough for a large file with its headers and helpers. */
const MIN_RETAINED_CHARACTERS = 20_000_000;

/** The names are copied, as a slice of a string keeps the whole of it alive. */
function exportedNames({ outline }: OutlinedFile): string[] {
  return structuredClone(outline.functions.filter(({ isStatic }) => !isStatic).map(({ name }) => name));
}

function* declaredNames({ outline }: OutlinedFile): Generator<string> {
  yield* outline.macros.keys();
  yield* outline.declarations.keys();
  yield* outline.enumerators.keys();
  yield* outline.structs.keys();
  for (const { name } of outline.functions) yield name;
}

function angledIncludes({ outline }: OutlinedFile): string[] {
  return outline.includes.filter(({ isAngled }) => isAngled).map(({ path }) => path);
}

interface Listing {
  readonly paths: readonly string[];
  readonly resolver: IncludeResolver;
  /** How many of the paths are not headers. */
  readonly sourceCount: number;
  /** The paths before this one have their exports indexed. */
  indexed: number;
}

/** The outlines of a project's files, and which file defines or declares each name. */
export class ProjectIndex {
  private readonly outlined = new Map<string, OutlinedFile | undefined>();
  private retainedCharacters = 0;
  private readonly exporters = new NameTable<string>();
  /** The files whose exports are in `exporters`, with those exports. */
  private readonly exportsByPath = new Map<string, readonly string[]>();
  /** Covers the files that something has included so far. */
  private readonly declarers = new NameTable<OutlinedFile>();
  private readonly angledIncluders = new NameTable<OutlinedFile>();
  private readonly includedBy = new Map<OutlinedFile, readonly OutlinedFile[]>();
  private readonly included = new Set<OutlinedFile>();
  private listing: Listing | undefined;
  private readonly room: number;

  constructor(
    private readonly files: SourceFiles,
    threads = 1,
  ) {
    this.room = Math.max(MAX_RETAINED_CHARACTERS / threads, MIN_RETAINED_CHARACTERS);
  }

  get paths(): readonly string[] {
    return this.list().paths;
  }

  get root(): string | undefined {
    return this.files.root;
  }

  get sourceCount(): number {
    return this.list().sourceCount;
  }

  get isFull(): boolean {
    return this.retainedCharacters > this.room;
  }

  /** Lets go of every outline. Exports stay, as they are small and need every file to be read. */
  release(): void {
    for (const held of [this.outlined, this.declarers, this.angledIncluders, this.includedBy, this.included])
      held.clear();
    this.retainedCharacters = 0;
  }

  /** The file, if it has been outlined. */
  known(path: string): OutlinedFile | undefined {
    return this.outlined.get(path);
  }

  /** False if the listing was made without the file. */
  mayList(path: string): boolean {
    return this.listing?.paths.includes(path) ?? true;
  }

  file(path: string): OutlinedFile | undefined {
    if (this.outlined.has(path)) return this.outlined.get(path);
    const file = this.read(path);
    this.retain(path, file);
    return file;
  }

  /** Takes `text` as the file's content. False if nothing that was worked out before can have rested on another. */
  setText(path: string, text: string): boolean {
    const wasOutlined = this.outlined.has(path);
    const oldExports = this.exportsByPath.get(path);
    const file = outlineFile(path, text);
    const hasChanged = wasOutlined || (oldExports !== undefined && oldExports.join() !== exportedNames(file).join());
    if (hasChanged) this.drop(path);
    this.retain(path, file);
    return hasChanged;
  }

  /** The file was created or deleted, or has changed in ways unknown. */
  forget(path: string): void {
    this.drop(path);
    this.listing = undefined;
  }

  /** Indexes up to `count` more files. True when all are done. */
  indexSome(count: number): boolean {
    for (let left = count; left > 0; left--) if (this.indexNext()) return true;
    return false;
  }

  /** The functions that the file defines for others to call. Undefined if it cannot be read. */
  exportsOf(path: string): readonly string[] | undefined {
    const { knownExports } = this.files;
    // An outline that is already here may be of a text that the disk does not hold.
    const isFreshRead = !this.outlined.has(path);
    const recalled = isFreshRead ? knownExports?.recall(path) : undefined;
    if (recalled) return recalled;
    // Half the room is left for the files that linting will ask for.
    const file = isFreshRead && this.retainedCharacters >= this.room / 2 ? this.read(path) : this.file(path);
    const names = file && exportedNames(file);
    if (names && isFreshRead) knownExports?.remember?.(path, names);
    return names;
  }

  /** The paths of the files that define a function of this name for other files to call. */
  exportersOf(name: string): readonly string[] {
    this.indexSome(Infinity);
    return this.exporters.get(name)?.toSorted() ?? [];
  }

  /** Every project file that `file` includes, directly or not, with its place in the order of inclusion. */
  closureOf(file: OutlinedFile): ReadonlyMap<OutlinedFile, number> {
    const closure = new Map<OutlinedFile, number>([[file, 0]]);
    for (const member of closure.keys())
      for (const header of this.directIncludes(member)) if (!closure.has(header)) closure.set(header, closure.size);
    closure.delete(file);
    return closure;
  }

  /** The project's file that an `#include` means, if it is one. */
  includedFile(includer: OutlinedFile, include: Include): OutlinedFile | undefined {
    const path = include.isForeign ? undefined : this.list().resolver.resolve(includer.path, include);
    return path === undefined ? undefined : this.file(path);
  }

  /** The included files that have a macro, declaration, enumerator or function of this name. */
  declarersOf(name: string): readonly OutlinedFile[] | undefined {
    return this.declarers.get(name);
  }

  /** Whether `declarersOf` has any. */
  hasDeclarer(name: string): boolean {
    return this.declarers.has(name);
  }

  /** The included files that have `#include <header>`. */
  angledIncludersOf(header: string): readonly OutlinedFile[] {
    return this.angledIncluders.get(header) ?? [];
  }

  /** Lists one more folder, or indexes one more file. True if there was none left. */
  private indexNext(): boolean {
    if (!this.listing && this.files.listSome?.() === false) return false;
    const listing = this.list();
    for (let path; (path = listing.paths[listing.indexed]) !== undefined;) {
      const isNew = !path.endsWith('.h') && !this.exportsByPath.has(path);
      if (isNew) {
        const names = this.exportsOf(path) ?? [];
        this.exportsByPath.set(path, names);
        for (const name of names) this.exporters.add(name, path);
      }
      if (++listing.indexed === listing.paths.length) this.files.knownExports?.save?.();
      else if (isNew) return false;
    }
    return true;
  }

  private read(path: string): OutlinedFile | undefined {
    const text = this.files.read(path);
    return text === undefined ? undefined : outlineFile(path, text);
  }

  private retain(path: string, file: OutlinedFile | undefined): void {
    this.outlined.set(path, file);
    this.retainedCharacters += file?.text.length ?? 0;
  }

  private drop(path: string): void {
    const file = this.outlined.get(path);
    this.outlined.delete(path);
    this.retainedCharacters -= file?.text.length ?? 0;
    for (const name of this.exportsByPath.get(path) ?? []) this.exporters.remove(name, path);
    this.exportsByPath.delete(path);
    if (file && this.included.delete(file)) {
      for (const name of declaredNames(file)) this.declarers.remove(name, file);
      for (const name of angledIncludes(file)) this.angledIncluders.remove(name, file);
    }
    this.includedBy.clear();
    if (this.listing) this.listing.indexed = 0;
  }

  private directIncludes(file: OutlinedFile): readonly OutlinedFile[] {
    let headers = this.includedBy.get(file);
    if (headers) return headers;
    headers = file.outline.includes.flatMap((include) => this.includedFile(file, include) ?? []);
    this.includedBy.set(file, headers);
    for (const header of headers) {
      if (this.included.has(header)) continue;
      this.included.add(header);
      for (const name of declaredNames(header)) this.declarers.add(name, header);
      for (const name of angledIncludes(header)) this.angledIncluders.add(name, header);
    }
    return headers;
  }

  private list(): Listing {
    if (!this.listing) {
      const paths = this.files.list();
      const sourceCount = paths.filter((path) => !path.endsWith('.h')).length;
      this.listing = { paths, sourceCount, resolver: new IncludeResolver(paths), indexed: 0 };
    }
    return this.listing;
  }
}
