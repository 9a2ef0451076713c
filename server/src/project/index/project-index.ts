import type { SourceFiles } from '../source-files';
import { IncludeResolver } from './includes';
import { type OutlinedFile, outlineFile } from './outlined-file';

/** How many characters of source are kept outlined. What is built on them takes some twenty times the room. */
const MAX_RETAINED_CHARACTERS = 40_000_000;

function add<Value>(map: Map<string, Value[]>, name: string, value: Value): void {
  const values = map.get(name);
  if (!values) map.set(name, [value]);
  else if (values.at(-1) !== value) values.push(value);
}

function remove<Value>(map: Map<string, Value[]>, name: string, value: Value): void {
  const others = map.get(name)?.filter((other) => other !== value) ?? [];
  if (others.length > 0) map.set(name, others);
  else map.delete(name);
}

/** The names are copied, as a slice of a string keeps the whole of it alive. */
function exportedNames(file: OutlinedFile | undefined): string[] {
  return structuredClone(file?.outline.functions.filter(({ isStatic }) => !isStatic).map(({ name }) => name) ?? []);
}

function* declaredNames({ outline }: OutlinedFile): Generator<string> {
  yield* outline.macros.keys();
  yield* outline.declarations.keys();
  yield* outline.enumerators.keys();
  for (const { name } of outline.functions) yield name;
}

interface Listing {
  readonly paths: readonly string[];
  readonly resolver: IncludeResolver;
  /** The paths before this one have their exports indexed. */
  indexed: number;
}

/** The outlines of a project's files, and which file defines or declares each name. */
export class ProjectIndex {
  private readonly outlined = new Map<string, OutlinedFile | undefined>();
  private retainedCharacters = 0;
  private readonly exporters = new Map<string, string[]>();
  /** The files whose exports are in `exporters`, with those exports. */
  private readonly exportsByPath = new Map<string, readonly string[]>();
  /** Covers the files that something has included so far. */
  private readonly declarers = new Map<string, OutlinedFile[]>();
  private readonly includedBy = new Map<OutlinedFile, readonly OutlinedFile[]>();
  private readonly included = new Set<OutlinedFile>();
  private listing: Listing | undefined;

  constructor(private readonly files: SourceFiles) {}

  get paths(): readonly string[] {
    return this.list().paths;
  }

  get isFull(): boolean {
    return this.retainedCharacters > MAX_RETAINED_CHARACTERS;
  }

  /** Lets go of every outline. Exports stay, as they are small and need every file to be read. */
  release(): void {
    for (const held of [this.outlined, this.declarers, this.includedBy, this.included]) held.clear();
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
    const listing = this.list();
    for (let left = count; left > 0; listing.indexed++) {
      const path = listing.paths[listing.indexed];
      if (path === undefined) return true;
      if (this.exportsByPath.has(path) || path.endsWith('.h')) continue;
      const names = this.exportsOf(path);
      this.exportsByPath.set(path, names);
      for (const name of names) add(this.exporters, name, path);
      left--;
    }
    return listing.indexed >= listing.paths.length;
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

  /** The included files that have a macro, declaration, enumerator or function of this name. */
  declarersOf(name: string): readonly OutlinedFile[] | undefined {
    return this.declarers.get(name);
  }

  private exportsOf(path: string): readonly string[] {
    if (this.outlined.has(path)) return exportedNames(this.outlined.get(path));
    // Half the room is left for the files that linting will ask for.
    return exportedNames(this.retainedCharacters < MAX_RETAINED_CHARACTERS / 2 ? this.file(path) : this.read(path));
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
    for (const name of this.exportsByPath.get(path) ?? []) remove(this.exporters, name, path);
    this.exportsByPath.delete(path);
    if (file && this.included.delete(file)) for (const name of declaredNames(file)) remove(this.declarers, name, file);
    this.includedBy.clear();
    if (this.listing) this.listing.indexed = 0;
  }

  private directIncludes(file: OutlinedFile): readonly OutlinedFile[] {
    let headers = this.includedBy.get(file);
    if (headers) return headers;
    headers = file.outline.includes.flatMap((include) => {
      const path = include.isForeign ? undefined : this.list().resolver.resolve(file.path, include);
      return (path === undefined ? undefined : this.file(path)) ?? [];
    });
    this.includedBy.set(file, headers);
    for (const header of headers) {
      if (this.included.has(header)) continue;
      this.included.add(header);
      for (const name of declaredNames(header)) add(this.declarers, name, header);
    }
    return headers;
  }

  private list(): Listing {
    if (!this.listing) {
      const paths = this.files.list();
      this.listing = { paths, resolver: new IncludeResolver(paths), indexed: 0 };
    }
    return this.listing;
  }
}
