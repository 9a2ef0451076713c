import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { readRegularFile } from './read-source';

/** The patterns of one ignore file, and the folder to which they are relative. */
interface Scope {
  readonly folder: string;
  readonly patterns: Ignore;
}

function newPatterns(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

function readScopes(folder: string, ...file: string[]): Scope[] {
  try {
    const text = readRegularFile(path.join(folder, ...file)).toString('utf8');
    // git writes an exclude file of comments alone, and every path would be matched against it.
    return /^[^#\r\n]/m.test(text) ? [{ folder, patterns: newPatterns().add(text) }] : [];
  } catch {
    // As in git, an ignore file that cannot be read ignores nothing.
    return [];
  }
}

function relativeTo(scope: Scope, absolute: string): string {
  const start = scope.folder.endsWith(path.sep) ? scope.folder.length : scope.folder.length + 1;
  return absolute.slice(start).replaceAll(path.sep, '/');
}

/** The matcher ignores everything below a folder that it ignores, which is wrong once that folder has been let in. */
function admitting(scope: Scope, folder: string): Scope {
  const relative = `${relativeTo(scope, folder)}/`;
  if (!scope.patterns.ignores(relative)) return scope;
  const literal = relative.replace(/[\\*?[\]]/g, '\\$&');
  return { folder: scope.folder, patterns: newPatterns().add(scope.patterns).add(`!/${literal}`) };
}

/** The .gitignore rules in force inside one folder. */
export class GitIgnores {
  static readonly NONE = new GitIgnores([]);

  /** Innermost first, which is their order of precedence. */
  private constructor(private readonly scopes: readonly Scope[]) {}

  /** The rules that `folder` inherits from the folders above it, as far up as `root`. */
  static above(folder: string, root: string): GitIgnores {
    const parent = path.dirname(folder);
    return folder === root || folder === parent ? GitIgnores.NONE : GitIgnores.above(parent, root).enter(parent);
  }

  /** The rules inside a direct subfolder. `mayHold` saves looking for files that a listing has already ruled out. */
  enter(folder: string, mayHold: (name: string) => boolean = () => true): GitIgnores {
    return new GitIgnores([
      ...(mayHold('.gitignore') ? readScopes(folder, '.gitignore') : []),
      ...(mayHold('.git') ? readScopes(folder, '.git', 'info', 'exclude') : []),
      ...this.scopes.map((scope) => admitting(scope, folder)),
    ]);
  }

  /** `entry` is the absolute path of something directly inside this folder. */
  ignores(entry: string, isFolder: boolean): boolean {
    for (const scope of this.scopes) {
      const { ignored, unignored } = scope.patterns.test(relativeTo(scope, entry) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
