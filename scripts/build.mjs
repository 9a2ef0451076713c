// usage: node scripts/build.mjs [cli] [worker] [server] [api] [extension]
// Bundles the named programs, or all of them, into dist/ and copies the parser's WebAssembly into grammars/.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './notices.mjs';

const root = path.dirname(import.meta.dirname);

const ENTRY_POINTS = {
  cli: 'server/src/cli/main.ts',
  worker: 'server/src/project/threads/worker-main.ts',
  server: 'server/src/lsp/main.ts',
  api: 'server/src/api/index.ts',
  extension: 'client/src/extension.ts',
};
const WASM_FILES = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-c/tree-sitter-c.wasm',
];

/** The code that decides what a file exports. A change to any of it retires the users' caches. */
const OUTLINER_FOLDERS = ['text', 'syntax', 'project/index', 'project/cache'];

function outlinerDigest() {
  const hash = createHash('sha256');
  for (const folder of OUTLINER_FOLDERS.map((name) => path.join(root, 'server/src', name))) {
    const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const name of sources.sort()) hash.update(readFileSync(path.join(folder, name)));
  }
  return hash.digest('hex');
}

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !Object.hasOwn(ENTRY_POINTS, name));
if (unknown !== undefined) {
  console.error(`build: no program is named '${unknown}'; choose from ${Object.keys(ENTRY_POINTS).join(', ')}`);
  process.exit(2);
}
const buildsEverything = requested.length === 0;

for (const file of WASM_FILES) {
  writeFileSync(path.join(root, 'grammars', path.basename(file)), readFileSync(path.join(root, file)));
}

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: buildsEverything ? ENTRY_POINTS : requested.map((name) => ({ in: ENTRY_POINTS[name], out: name })),
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  // Its main file is UMD, whose `require` calls a bundler cannot follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  sourcemap: 'linked',
  metafile: true,
  logLevel: 'warning',
  // web-tree-sitter reads import.meta.url as it starts, and a CommonJS bundle has none.
  define: { 'import.meta.url': 'bundleUrl', OUTLINER_DIGEST: JSON.stringify(outlinerDigest()) },
  banner: { js: '"use strict";const bundleUrl=require("node:url").pathToFileURL(__filename).href;' },
}).catch((error) => {
  // esbuild has already printed its diagnostics.
  if ('errors' in error) process.exit(1);
  throw error;
});

if (buildsEverything || requested.includes('api')) {
  writeFileSync(path.join(root, 'dist', 'api.d.ts'), readFileSync(path.join(root, 'server/src/api/errlint.d.ts')));
}

// Last, as built-cli.mjs takes this file for the mark of a finished build.
if (buildsEverything) {
  const shipped = [...Object.keys(metafile.inputs), ...WASM_FILES];
  writeFileSync(path.join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root, shipped));
}
