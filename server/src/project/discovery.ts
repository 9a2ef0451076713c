import { type Dirent, existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describeError } from './file-errors';
import { GitIgnores } from './git-ignores';
import { findProjectRoot, findRepositoryRoot } from './root';

const VERSION_CONTROL_FOLDERS = new Set(['.git', '.hg', '.svn']);

export interface Discovery {
  /** Absolute paths, sorted. */
  readonly files: readonly string[];
  readonly unreadableFolders: readonly { readonly path: string; readonly cause: string }[];
  /** False if the walk stopped at its limit. */
  readonly isComplete: boolean;
}

export function isSourceName(name: string): boolean {
  return name.endsWith('.c') || name.endsWith('.h');
}

/**
 * Finds the C files below an absolute folder, honouring .gitignore. Like git, it follows no link to a folder, so it
 * can neither loop nor leave the tree. Once it has seen `maxEntries` names it enters no further folder.
 */
export function discoverSources(start: string, maxEntries = Infinity): Discovery {
  const walk = walkSources(start, maxEntries);
  for (;;) {
    const step = walk.next();
    if (step.done) return step.value;
  }
}

/** `discoverSources`, with a pause after each folder. */
export function* walkSources(start: string, maxEntries = Infinity): Generator<void, Discovery> {
  const files: string[] = [];
  const unreadableFolders: { path: string; cause: string }[] = [];
  const inheritedAtStart = GitIgnores.above(start, findRepositoryRoot(start) ?? findProjectRoot(start));
  const pending = [{ folder: start, inherited: inheritedAtStart }];
  let entriesSeen = 0;

  for (let next = pending.pop(); next !== undefined; next = entriesSeen < maxEntries ? pending.pop() : undefined) {
    const { folder, inherited } = next;
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      unreadableFolders.push({ path: folder, cause: describeError(error) });
      continue;
    }
    entriesSeen += entries.length;
    const ignores = inherited.enter(folder, (name) => entries.some((entry) => entry.name === name));
    const prefix = path.join(folder, path.sep);
    for (const entry of entries) {
      const isFolder = entry.isDirectory();
      if (isFolder ? VERSION_CONTROL_FOLDERS.has(entry.name) : !isSourceName(entry.name)) continue;
      const entryPath = prefix + entry.name;
      if (ignores.ignores(entryPath, isFolder)) continue;
      if (isFolder) pending.push({ folder: entryPath, inherited: ignores });
      else if (!isDeadLink(entry, entryPath)) files.push(entryPath);
    }
    yield;
  }
  return { files: files.sort(), unreadableFolders, isComplete: pending.length === 0 };
}

/** Emacs keeps one, named `.#file.c`, beside each file that is being edited. */
function isDeadLink(entry: Dirent, entryPath: string): boolean {
  return entry.isSymbolicLink() && !existsSync(entryPath);
}
