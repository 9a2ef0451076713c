import assert from 'node:assert/strict';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type LinterFactory, lintPaths } from '../../src/project/lint-paths';
import { useTempTrees } from '../support/temp-tree';
import { WORD_RULES, wordLinter } from '../support/word-linter';

const read = (root: string, name: string) => readFileSync(path.join(root, name), 'latin1');
const fixAll = (cwd: string, createLinter: LinterFactory = () => wordLinter) =>
  lintPaths(['.'], createLinter, { cwd, rules: WORD_RULES, selection: { select: ['all'] }, fix: { unsafe: true } });

describe('lintPaths', () => {
  const tree = useTempTrees();

  it('fixes until nothing changes, keeping every other byte', () => {
    const root = tree({ 'a.c': Buffer.from('/* Andr\xe9 */\r\nrisky typo', 'latin1') });
    const { fixCount, files } = fixAll(root);
    assert.equal(read(root, 'a.c'), '/* Andr\xe9 */\r\ntidy tidy');
    assert.equal(fixCount, 3);
    assert.deepEqual(files[0].findings, []);
  });

  it('does not write a file that needs no fix', () => {
    const root = tree({ 'a.c': 'tidy' });
    const { ino } = statSync(path.join(root, 'a.c'));
    fixAll(root);
    assert.equal(statSync(path.join(root, 'a.c')).ino, ino);
  });

  it("returns to a file when another file's fix gives it a finding", () => {
    const root = tree({ 'caller.c': 'typo', 'helper.c': 'risky' });
    let helperChanged = false;
    fixAll(root, () => ({
      fileChanged: (file) => (helperChanged ||= file.endsWith('helper.c')),
      lint: (file, text, options) =>
        wordLinter.lint(file, file.endsWith('helper.c') || helperChanged ? text : '', options),
    }));
    assert.equal(read(root, 'caller.c'), 'tidy');
  });

  it('leaves a file that is saved during the run, and fixes the rest', () => {
    const root = tree({ 'a.c': 'typo', 'b.c': 'typo' });
    const { problems, fixCount } = fixAll(root, () => ({
      ...wordLinter,
      lint(file, text, options) {
        if (file.endsWith('a.c')) writeFileSync(file, 'typo, edited');
        return wordLinter.lint(file, text, options);
      },
    }));
    assert.deepEqual([read(root, 'a.c'), read(root, 'b.c'), fixCount], ['typo, edited', 'tidy', 1]);
    assert.deepEqual(problems, [
      { level: 'error', label: 'a.c', message: 'not fixed: the file changed while it was being linted' },
    ]);
  });

  for (const [text, cause] of [
    ['fussy', /did not settle/],
    ['fragile', /does not parse/],
  ] as const) {
    it(`writes nothing, and still reports the finding, when a fix is ${text}`, () => {
      const root = tree({ 'a.c': text });
      const { problems, files } = fixAll(root);
      assert.equal(read(root, 'a.c'), text);
      assert.match(problems[0].message, cause);
      assert.equal(files[0].findings.length, 1);
    });
  }

  it('refuses a huge file without reading it', () => {
    const root = tree({ 'huge.c': '' });
    truncateSync(path.join(root, 'huge.c'), 2 ** 27);
    assert.deepEqual(fixAll(root).problems, [
      { level: 'notice', label: 'huge.c', message: 'skipped: larger than 64 MiB' },
    ]);
  });
});
