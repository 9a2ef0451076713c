import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'mocha';
import { UNCHECKED_FOPEN } from '../server/test/lsp/samples';
import { useTempTrees } from '../server/test/support/temp-tree';

describe('the server in Neovim', () => {
  const tempTree = useTempTrees();

  it('inserts a check after non-ASCII text with a code action', () => {
    const folder = tempTree({ 'a.c': UNCHECKED_FOPEN });
    const env = { ...process.env, HOME: folder, ERRLINT_CLI: path.resolve(__dirname, '../dist/cli.js') };
    const args = ['--headless', '-u', 'NONE', '-i', 'NONE', '-n', 'a.c', '-S', path.join(__dirname, 'neovim.lua')];
    execFileSync('nvim', args, { cwd: folder, env, stdio: 'pipe' });
    assert.match(readFileSync(path.join(folder, 'a.c'), 'utf8'), /🙂 \*\/ FILE \*file = fopen\(path, "r"\);\s+if \(/);
  });
});
