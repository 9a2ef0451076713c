import path from 'node:path';
import { isSystemHeader } from '../../contracts/library';
import type { Include } from '../../syntax/outline';
import { NameTable } from './name-table';
import { folderOf } from './neighbours';
import { closeness } from './outlined-file';

/** Finds included files with no search path: beside the includer, else the nearest one whose path ends that way. */
export class IncludeResolver {
  private readonly byName = new NameTable<string>();

  constructor(paths: readonly string[]) {
    for (const file of paths) this.byName.add(file.slice(folderOf(file).length), file);
  }

  resolve(includer: string, include: Include): string | undefined {
    if (include.isAngled && isSystemHeader(include.path)) return undefined;
    const sameName = this.byName.get(path.basename(include.path));
    if (!sameName) return undefined;
    const beside = path.resolve(path.dirname(includer), include.path);
    if (beside !== includer && sameName.includes(beside)) return beside;
    const suffix = path.sep + path.normalize(include.path).replace(/^(?:\.\.[/\\])+/, '');
    // Among equally near files the shallowest is the likeliest to be on the search path.
    const rank = (file: string): number => closeness(file, includer) * 100 - file.split(path.sep).length;
    const candidates = sameName.filter((file) => file.endsWith(suffix) && file !== includer);
    if (candidates.length <= 1) return candidates[0];
    const ranks = candidates.map(rank);
    return candidates[ranks.indexOf(ranks.reduce((best, other) => Math.max(best, other)))];
  }
}
