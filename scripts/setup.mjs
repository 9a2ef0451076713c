// Makes a fresh clone usable: installs the dependencies if they are missing or out of date, then builds.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

function readJson(...segments) {
  const file = path.join(root, ...segments);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function dependenciesAreInstalled() {
  const installed = readJson('node_modules', '.package-lock.json')?.packages ?? {};
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, locked]) => folder === '' || locked.optional || installed[folder]?.version === locked.version,
  );
}

if (!dependenciesAreInstalled()) {
  // Under `npm install -g <git URL>` this inherits global mode, in which npm would fetch no devDependencies.
  execSync('npm ci --global=false --prefix . --include=dev --ignore-scripts --dry-run=false', {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
await import('./build.mjs');
