import { execFileSync } from 'node:child_process';
import path from 'node:path';

export const REPOSITORY = path.resolve(__dirname, '../..');

/** Runs `npm run package` into the folder, and gives the path of the .vsix. */
export function packageExtension(folder: string): string {
  const vsix = path.join(folder, 'errlint.vsix');
  execFileSync('npm', ['run', 'package', '--', '--out', vsix], { cwd: REPOSITORY, stdio: 'pipe' });
  return vsix;
}
