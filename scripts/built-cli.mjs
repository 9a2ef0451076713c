// pre-commit and GitHub Actions fetch this repository's sources, and build nothing.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
/** The build writes this last, so an interrupted one does not count. */
const BUILD_MARK = path.join(root, 'dist', 'THIRD-PARTY-NOTICES.txt');
const TROUBLE = 2;

/** The path of this clone's command, which is built on first use. Ends the process if it cannot be. */
export function builtCli() {
  if (!existsSync(BUILD_MARK)) {
    console.error('errlint: building, on first use');
    const { status } = spawnSync(process.execPath, [path.join(root, 'scripts', 'setup.mjs')], {
      stdio: ['ignore', process.stderr, process.stderr],
    });
    if (status !== 0) {
      console.error('errlint: the build failed; it needs Node.js 20.19 or later, npm and an npm registry');
      process.exit(TROUBLE);
    }
  }
  return path.join(root, 'dist', 'cli.js');
}
