import type { SourceFiles } from '../source-files';
import { IncludeResolver } from './includes';
import { type OutlinedFile, outlineFile } from './outlined-file';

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

function exportedNames({ outline }: OutlinedFile): string[] {
  return outline.functions.filter(({ isStatic }) => !isStatic).map(({ name }) => name);
}

function declaredNames({ outline }: OutlinedFile): string[] {
  const { macros, declarations, enumerators, functions } = outline;
  return [...macros.keys(), ...declarations.keys(), ...enumerators.keys(), ...functions.map(({ name }) => name)];
}

/** The outlines of a project's files, and which file defines or declares each name. */
export class ProjectIndex {
  private readonly outlined = new Map<string, OutlinedFile | undefined>();
  private readonly exporters = new Map<string, string[]>();
  /** The files whose exports are in `exporters`, with those exports. */
  private readonly exportsByPath = new Map<string, readonly string[]>();
  /** Covers the files that something has included so far. */
  private readonly declarers = new Map<string, OutlinedFile[]>();
  private readonly includedBy = new Map<OutlinedFile, readonly OutlinedFile[]>();
  private readonly included = new Set<OutlinedFile>();
  private listing:
    { readonly paths: readonly string[]; readonly resolver: IncludeResolver; indexed: number } | undefined;

  constructor(private readonly files: SourceFiles) {}

  get paths(): readonly string[] {
    return this.list().paths;
  }

  file(path: string): OutlinedFile | undefined {
    if (!this.outlined.has(path)) {
      const text = this.files.read(path);
      this.outlined.set(path, text === undefined ? undefined : outlineFile(path, text));
    }
    return this.outlined.get(path);
  }

  /** Takes `text` as the file's content. True if the index held another text for it. */
  setText(path: string, text: string): boolean {
    const known = this.outlined.get(path);
    if (known?.text === text) return false;
    const wasKnown = this.outlined.has(path);
    if (wasKnown) this.forget(path);
    this.outlined.set(path, outlineFile(path, text));
    return wasKnown;
  }

  /** The file was edited, created or deleted. */
  forget(path: string): void {
    const file = this.outlined.get(path);
    this.outlined.delete(path);
    for (const name of this.exportsByPath.get(path) ?? []) remove(this.exporters, name, path);
    this.exportsByPath.delete(path);
    if (file && this.included.delete(file)) for (const name of declaredNames(file)) remove(this.declarers, name, file);
    this.includedBy.clear();
    this.listing = undefined;
  }

  /** Indexes up to `count` more files. True when all are done. */
  indexSome(count: number): boolean {
    const listing = this.list();
    for (let left = count; left > 0; listing.indexed++) {
      const path = listing.paths[listing.indexed];
      if (path === undefined) return true;
      if (this.exportsByPath.has(path) || path.endsWith('.h')) continue;
      const file = this.file(path);
      const names = file ? exportedNames(file) : [];
      this.exportsByPath.set(path, names);
      for (const name of names) add(this.exporters, name, path);
      left--;
    }
    return listing.indexed >= listing.paths.length;
  }

  /** The files that define a function of this name for other files to call. */
  exportersOf(name: string): OutlinedFile[] {
    this.indexSome(Infinity);
    return (this.exporters.get(name) ?? []).toSorted().flatMap((path) => this.file(path) ?? []);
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
  declarersOf(name: string): readonly OutlinedFile[] {
    return this.declarers.get(name) ?? [];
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

  private list(): NonNullable<ProjectIndex['listing']> {
    if (!this.listing) {
      const paths = this.files.list();
      this.listing = { paths, resolver: new IncludeResolver(paths), indexed: 0 };
    }
    return this.listing;
  }
}
