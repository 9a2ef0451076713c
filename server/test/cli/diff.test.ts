import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { runCommandLine } from '../../src/cli/run';
import type { LinterFactory } from '../../src/project/lint-paths';
import { useTempTrees } from '../support/temp-tree';
import { WORD_RULES, wordLinter } from '../support/word-linter';

async function run(cwd: string, args: string[], createLinter: LinterFactory = () => wordLinter) {
  const chunks: Buffer[] = [];
  let stderr = '';
  const status = await runCommandLine(
    args,
    {
      env: {},
      cwd: () => cwd,
      readStdin: assert.fail,
      stdout: { isTerminal: false, write: async (text) => void chunks.push(Buffer.from(text)) },
      stderr: { isTerminal: false, write: (text) => (stderr += text) },
    },
    { version: '1', rules: WORD_RULES, loadEngine: async () => createLinter, startLanguageServer: assert.fail },
  );
  return { status, patch: Buffer.concat(chunks), stderr };
}

function git(cwd: string, args: string[], input?: Buffer) {
  execFileSync('git', ['-c', 'core.autocrlf=false', ...args], { cwd, input, stdio: 'pipe' });
}

const read = (root: string, name: string) => readFileSync(path.join(root, name), 'latin1');

/** Two hunks, the second on the last line. */
const source = (word: string) => `${word}\n/* @ */\n${'-- line\n'.repeat(9)}/* @ */ ${word}\n`;
const legacy = (bytes: string) => (text: string) => Buffer.from(text.replaceAll('@', bytes), 'latin1');
const FORMS: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text.replaceAll('@', 'é語')}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(text.replaceAll('*/\n', '*/\r\n')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  'CRLF and no final newline': (text) => Buffer.from(text.trimEnd().replaceAll('\n', '\r\n')),
  'Latin-1': legacy('d\xe9j\xe0 \x85'),
  GBK: legacy('\xd6\xd0\xce\xc4\xd7\xd6'),
  'Shift-JIS': legacy('\x82\xb1\x82\xcc\x95\x5c'),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

describe('--diff', () => {
  const tree = useTempTrees();

  for (const [form, save] of Object.entries(FORMS)) {
    it(`changes no file, and git applies its patch, with ${form}`, async () => {
      const root = tree({ 'a.c': save(source('typo')), 'b.c': save(source('typo')) });
      const { patch } = await run(root, ['--diff']);
      assert.equal(read(root, 'a.c'), save(source('typo')).toString('latin1'));
      git(root, ['apply'], patch);
      for (const name of ['a.c', 'b.c']) assert.equal(read(root, name), save(source('tidy')).toString('latin1'));
    });
  }

  it('names any file so that git finds it', async () => {
    const names = ['my files/a b.c', 'données/解析 1.c', '-dash.c', 'old 2020-01-01 10 .c'];
    if (process.platform !== 'win32') names.push('say "a\\b".c', 'tab\tand\nline.c');
    const root = tree(Object.fromEntries(names.map((name) => [name, 'typo\n'])));
    git(root, ['apply'], (await run(root, ['--diff', root])).patch);
    for (const name of names) assert.equal(read(root, name), 'tidy\n', name);
  });

  it('applies in the subfolder of a repository where it was made', async () => {
    const root = tree({ 'src/a.c': 'typo\n' });
    const cwd = path.join(root, 'src');
    git(root, ['init']);
    git(cwd, ['apply'], (await run(cwd, ['--diff'])).patch);
    assert.equal(read(cwd, 'a.c'), 'tidy\n');
  });

  it('patches what a link leads to, and says where to apply a patch of files further up', async () => {
    const root = tree({ 'lib/real.c': 'typo\n', 'src/a.c': 'typo\n' });
    symlinkSync('../lib/real.c', path.join(root, 'src/link.c'));
    const { patch, stderr } = await run(path.join(root, 'src'), ['--diff']);
    assert.ok(stderr.includes(`apply the patch in ${root}\n`), stderr);
    git(root, ['apply'], patch);
    assert.deepEqual([read(root, 'src/a.c'), read(root, 'src/link.c')], ['tidy\n', 'tidy\n']);
  });

  it('holds unsafe fixes only on request, and wins over --fix', async () => {
    const root = tree({ 'a.c': 'risky\n' });
    assert.equal((await run(root, ['--diff'])).patch.length, 0);
    const { patch, stderr } = await run(root, ['--fix', '--diff', '--unsafe-fixes']);
    assert.equal(patch.toString(), '--- a/a.c\n+++ b/a.c\n@@ -1,1 +1,1 @@\n-risky\n+tidy\n');
    assert.equal(stderr, 'The patch makes 2 fixes.\nNo findings would remain in 1 file.\n');
    assert.equal(read(root, 'a.c'), 'risky\n');
  });

  it("lets one file see another's fixes, as --fix does", async () => {
    const root = tree({ 'caller.c': 'typo\n', 'helper.c': 'typo\n' });
    const helper = path.join(root, 'helper.c');
    const { patch } = await run(root, ['--diff'], (files) => ({
      ...wordLinter,
      lint: (file, text, options) =>
        wordLinter.lint(file, file === helper || files.read(helper) === 'tidy\n' ? text : '', options),
    }));
    git(root, ['apply'], patch);
    assert.equal(read(root, 'caller.c'), 'tidy\n');
  });

  it('gives status 1 for a patch or for findings that remain, and 2 with a format', async () => {
    const status = async (text: string, ...args: string[]) =>
      (await run(tree({ 'a.c': text }), ['--diff', ...args])).status;
    assert.deepEqual([await status('tidy'), await status('typo'), await status('risky')], [0, 1, 1]);
    assert.equal(await status('typo', '--fail-on', 'never'), 0);
    assert.equal(await status('typo', '--format', 'json'), 2);
  });
});
