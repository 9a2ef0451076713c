import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { describe, it } from 'mocha';
import { RULES } from '../../server/src/rules/registry';
import { rulesOf, uriOf } from '../../server/test/lsp/fake-editor';
import { UNCHECKED_FOPEN } from '../../server/test/lsp/samples';
import { useServerProcesses } from '../../server/test/lsp/server-process';
import { useTempTrees } from '../../server/test/support/temp-tree';
import { packageExtension, REPOSITORY } from './package-extension';

const PROGRAM_FILES = [
  'dist/extension.js',
  'dist/server.js',
  'grammars/suppressions.tmLanguage.json',
  'grammars/tree-sitter-c.wasm',
  'grammars/web-tree-sitter.wasm',
  'images/icon.png',
  'package.json',
  'schema/errlint.schema.json',
];
const DOCUMENTS = [
  'LICENSE',
  'README.md',
  'dist/THIRD-PARTY-NOTICES.txt',
  'images/vscode.png',
  ...readdirSync(path.join(REPOSITORY, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
  'docs/rules/README.md',
  ...RULES.map(({ name }) => `docs/rules/${name}.md`),
];

function packagedFiles(): Promise<string[]> {
  return listFiles({ cwd: REPOSITORY, packageManager: PackageManager.None });
}

describe('the .vsix', () => {
  const startServer = useServerProcesses();
  const tempTree = useTempTrees();

  it('holds the bundles, the grammars and the documents, and nothing else', async () => {
    const archive = readFileSync(packageExtension(tempTree()));
    // A zip stores its entries' names as plain text.
    for (const file of PROGRAM_FILES) assert.ok(archive.includes(`extension/${file}`), `${file} is missing`);
    assert.deepEqual((await packagedFiles()).sort(), [...PROGRAM_FILES, ...DOCUMENTS].sort());
  });

  it('has a server that works far from any node_modules', async () => {
    const installed = tempTree();
    for (const file of await packagedFiles()) cpSync(path.join(REPOSITORY, file), path.join(installed, file));

    const { editor } = startServer([path.join(installed, 'dist/server.js')]);
    await editor.initialize([]);
    await editor.open('untitled:1', UNCHECKED_FOPEN);
    const diagnostics = await editor.diagnostics('untitled:1');
    assert.deepEqual(rulesOf(diagnostics), ['unchecked-result']);
    assert.equal(diagnostics[0]?.codeDescription?.href, uriOf(path.join(installed, 'docs/rules/unchecked-result.md')));
  });
});
