import { homedir } from 'node:os';
import path from 'node:path';

/** The build puts in a digest of the code that reads and outlines a file. Code that runs from source has none. */
declare const OUTLINER_DIGEST: string | undefined;

export interface CacheLocation {
  readonly folder: string;
  /** Names the code that fills the cache. What other code wrote is not used. */
  readonly writer: string;
}

/** The user's cache, by the platform's custom. Undefined if there can be none. */
export function userCache(env: NodeJS.ProcessEnv): CacheLocation | undefined {
  if (typeof OUTLINER_DIGEST !== 'string') return undefined;
  try {
    const folder = env.ERRLINT_CACHE_DIR ? path.resolve(env.ERRLINT_CACHE_DIR) : path.join(cacheHome(env), 'errlint');
    // An empty HOME gives a relative path, which would lead into the project.
    return path.isAbsolute(folder) ? { folder, writer: OUTLINER_DIGEST } : undefined;
  } catch {
    // A container's user may have no home at all.
    return undefined;
  }
}

function cacheHome({ XDG_CACHE_HOME, LOCALAPPDATA }: NodeJS.ProcessEnv): string {
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA ?? path.join(homedir(), 'AppData', 'Local');
  return path.join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}
