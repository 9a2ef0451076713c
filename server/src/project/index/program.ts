import type { Contract } from '../../contracts/contract';
import { Summaries } from '../../flow/summary/summaries';
import type { CParser } from '../../syntax/parser';
import { FileScope } from './file-scope';
import { closeness, type OutlinedFile } from './outlined-file';
import type { ProjectIndex } from './project-index';
import type { SourceFunction } from './source-function';

/** Callers are looked for in this many files, nearest first. There is no index of calls: few functions need one. */
const MAX_FILES_SEARCHED_FOR_CALLERS = 500;

/** The contract that the configuration declares for a function, if any. */
export type DeclaredFunctions = (name: string) => Contract | undefined;

/** Everything that has been worked out from one state of a project's files. */
export class Program {
  readonly summaries = new Summaries();
  private readonly scopes = new Map<OutlinedFile, FileScope>();
  private readonly neighbours = new Map<string, readonly string[]>();

  constructor(
    readonly parser: CParser,
    readonly index: ProjectIndex,
    readonly declared: DeclaredFunctions,
  ) {}

  scopeOf(file: OutlinedFile): FileScope {
    let scope = this.scopes.get(file);
    if (!scope) this.scopes.set(file, (scope = new FileScope(this, file)));
    return scope;
  }

  /** The functions whose text names `callee`, those of its own file first. */
  *mentionersOf(callee: SourceFunction): Generator<SourceFunction> {
    yield* this.mentionersIn(callee.file, callee);
    if (callee.outline.isStatic) return;
    for (const path of this.neighboursOf(callee.file.path)) {
      const file = this.index.file(path);
      if (file) yield* this.mentionersIn(file, callee);
    }
  }

  private mentionersIn(file: OutlinedFile, callee: SourceFunction): SourceFunction[] {
    const offsets: number[] = [];
    for (let at = file.text.indexOf(callee.name); at >= 0; at = file.text.indexOf(callee.name, at + 1))
      offsets.push(at);
    if (offsets.length === 0) return [];
    return this.scopeOf(file).functions.filter(
      (other) =>
        other !== callee && offsets.some((offset) => offset > other.outline.body.start && offset < other.outline.end),
    );
  }

  private neighboursOf(origin: string): readonly string[] {
    let paths = this.neighbours.get(origin);
    if (!paths) {
      paths = this.index.paths
        .filter((path) => path !== origin && !path.endsWith('.h'))
        .map((path) => ({ path, shared: closeness(path, origin) }))
        .sort((a, b) => b.shared - a.shared)
        .slice(0, MAX_FILES_SEARCHED_FOR_CALLERS)
        .map(({ path }) => path);
      this.neighbours.set(origin, paths);
    }
    return paths;
  }
}
