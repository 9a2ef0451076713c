import { existsSync, statSync } from 'node:fs';
import path from 'node:path';

export const CONFIG_FILE_NAME = '.errlint.json';
export const BASELINE_FILE_NAME = '.errlint-baseline.jsonl';

function nearestFolderWith(name: string, start: string): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, name))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

function isFolder(target: string): boolean {
  try {
    return statSync(target).isDirectory();
  } catch {
    // An editor may hold a file that is not on disk yet.
    return false;
  }
}

/** In a worktree or a submodule `.git` is a file, so either kind counts. */
export function findRepositoryRoot(folder: string): string | undefined {
  return nearestFolderWith('.git', folder);
}

/** Whether something in the folder says that it is a project, rather than a place where a file happens to be. */
export function isMarkedAsProject(folder: string): boolean {
  return [CONFIG_FILE_NAME, '.git', BASELINE_FILE_NAME].some((name) => existsSync(path.join(folder, name)));
}

/**
 * The project of a file or folder: the nearest folder with an `.errlint.json`, else the repository's root, else the
 * nearest with a baseline, else `givenFolder` (the one that the user named or opened), else the folder itself or the
 * one that holds the file.
 */
export function findProjectRoot(target: string, givenFolder?: string): string {
  const absolute = path.resolve(target);
  const folder = isFolder(absolute) ? absolute : path.dirname(absolute);
  return (
    nearestFolderWith(CONFIG_FILE_NAME, folder) ??
    findRepositoryRoot(folder) ??
    nearestFolderWith(BASELINE_FILE_NAME, folder) ??
    givenFolder ??
    folder
  );
}
