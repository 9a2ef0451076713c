import { statSync } from 'node:fs';
import path from 'node:path';
import { discoverSources } from './discovery';
import { describeError } from './file-errors';
import { isImportedFolder } from './file-purpose';
import { isWithin } from './is-within';
import { realPathOf } from './real-path';
import { findProjectRoot } from './root';

const STDIN_LABEL = '<stdin>';

/** A file to lint. */
export interface Target {
  /** Absolute. */
  readonly path: string;
  /** As the user would write it: relative if the path that they gave was. */
  readonly label: string;
  readonly root: string;
  /** Named by the user, rather than found in a folder. */
  readonly isNamed: boolean;
  /** Found in a search that began outside any folder of imported code, so that nobody has asked for such code. */
  readonly isSweptUp?: boolean;
  /** If present, only findings on lines that differ from this text count. */
  readonly earlierText?: string;
}

/** Why a path was not linted, or not fixed. An error fails the run; a notice does not. */
export interface Problem {
  readonly level: 'error' | 'notice';
  readonly label: string;
  readonly message: string;
}

export interface Targets {
  /** Sorted by path, with one entry for each file however many ways lead to it. */
  readonly files: readonly Target[];
  /** The folders among the given paths, as absolute paths. */
  readonly folders: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

/** Expands the paths that a user gave. A named file is taken whatever its name, and even if git ignores it. */
export function resolveTargets(paths: readonly string[], cwd: string): Targets {
  const found: Omit<Target, 'root'>[] = [];
  const folders = new Set<string>();
  const problems: Problem[] = [];

  for (const given of paths) {
    const absolute = path.resolve(cwd, given);
    try {
      // An empty argument is usually an unset shell variable, and must not stand for the current folder.
      if (!statSync(given === '' ? given : absolute).isDirectory()) {
        found.push({ path: absolute, label: path.normalize(given), isNamed: true });
        continue;
      }
    } catch (error) {
      problems.push({ level: 'error', label: given || "''", message: describeError(error) });
      continue;
    }
    folders.add(absolute);
    const labelOf = (inside: string): string => path.join(given, path.relative(absolute, inside));
    const { files, unreadableFolders } = discoverSources(absolute);
    for (const file of files) found.push({ path: file, label: labelOf(file), isNamed: false });
    for (const folder of unreadableFolders) {
      problems.push({ level: 'error', label: labelOf(folder.path), message: folder.cause });
    }
  }

  const rootOf = rootFinder(folders);
  const files = withoutAliases(found).map((file) => {
    const root = rootOf(path.dirname(file.path));
    const isAskedFor = (folder: string): boolean => isWithin(folder, file.path) && isImportedFolder(root, folder);
    return { ...file, root, isSweptUp: !file.isNamed && ![...folders].some(isAskedFor) };
  });
  return { files: files.sort((a, b) => (a.path < b.path ? -1 : 1)), folders, problems };
}

/** The one target of a text that comes from stdin. The file that it stands for need not exist. */
export function stdinTarget(name: string | undefined, cwd: string): Targets {
  const file = path.resolve(cwd, name ?? STDIN_LABEL);
  const label = name === undefined ? STDIN_LABEL : path.normalize(name);
  return {
    files: [{ path: file, label, root: findProjectRoot(file), isNamed: true }],
    folders: new Set(),
    problems: [],
  };
}

/** Roots are found for each folder, since a tree may hold several projects. */
function rootFinder(givenFolders: ReadonlySet<string>): (folder: string) => string {
  const roots = new Map<string, string>();
  const outermostFirst = [...givenFolders].sort();
  return (folder) => {
    let root = roots.get(folder);
    if (root === undefined) {
      const given = outermostFirst.find((outer) => isWithin(outer, folder));
      root = findProjectRoot(folder, given);
      roots.set(folder, root);
    }
    return root;
  };
}

/** Of several paths to one file, keeps one that the user named, else the one that is no link, else the first. */
function withoutAliases<T extends Pick<Target, 'path' | 'isNamed'>>(files: readonly T[]): T[] {
  const byRealPath = new Map<string, T>();
  for (const file of files) {
    const real = realPathOf(file.path);
    const rank = (candidate: T): number => (candidate.isNamed ? 2 : 0) + (candidate.path === real ? 1 : 0);
    const rival = byRealPath.get(real);
    if (rival === undefined || rank(file) > rank(rival)) byRealPath.set(real, file);
  }
  return [...byRealPath.values()];
}
