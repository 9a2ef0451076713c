import path from 'node:path';

/** Up to `count` of the sorted `paths` that are no headers: those below `folder`, then below its parent, and so on. */
export function sourcesNearest(folder: string, paths: readonly string[], count: number): string[] {
  const nearest = new Set<string>();
  for (let prefix = folder; ; prefix = folderOf(prefix.slice(0, -1))) {
    for (let at = firstNotBefore(prefix, paths); nearest.size < count; at++) {
      const file = paths[at];
      if (!file?.startsWith(prefix)) break;
      if (!file.endsWith('.h')) nearest.add(file);
    }
    if (prefix === '' || nearest.size === count) return [...nearest];
  }
}

/** The path up to and with its last separator. */
export function folderOf(file: string): string {
  return file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf(path.sep)) + 1);
}

function firstNotBefore(key: string, sorted: readonly string[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? key) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
