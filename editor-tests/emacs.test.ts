import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'mocha';
import { UNCHECKED_FOPEN, UNCLEARED_ERRNO } from '../server/test/lsp/samples';
import { useTempTrees } from '../server/test/support/temp-tree';

describe('the server in Emacs with eglot', () => {
  const tempTree = useTempTrees();

  /** Gives the text that the first diagnostic marks, and the file after its fix. */
  function fixInEmacs(text: string): { marked: string; fixed: string } {
    const folder = tempTree({ 'a.c': text });
    const env = { ...process.env, HOME: folder, ERRLINT_CLI: path.resolve(__dirname, '../dist/cli.js') };
    const args = ['--batch', '-l', path.join(__dirname, 'eglot.el')];
    const marked = execFileSync('emacs', args, { cwd: folder, env, stdio: 'pipe', encoding: 'utf8' });
    return { marked, fixed: readFileSync(path.join(folder, 'a.c'), 'utf8') };
  }

  it('marks a call after non-ASCII text, and inserts its check with a code action', () => {
    const { marked, fixed } = fixInEmacs(UNCHECKED_FOPEN);
    assert.match(marked, /^fopen/);
    assert.match(fixed, /🙂 \*\/ FILE \*file = fopen\(path, "r"\);\s+if \(/);
  });

  it('clears errno with a code action', () => {
    assert.equal(fixInEmacs(UNCLEARED_ERRNO).fixed, UNCLEARED_ERRNO.replace('*value =', 'errno = 0;\n    *value ='));
  });
});
