import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { useTempTrees } from '../support/temp-tree';

const ROOT = path.join(__dirname, '../../..');

function generate(...args: string[]) {
  const command = ['--require', 'tsx/cjs', 'scripts/generate-rule-pages.mjs', ...args];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: ROOT, encoding: 'utf8' });
  return { status, stale: stderr.match(/^\S+(?= is stale)/gm)?.sort() ?? [] };
}

describe('docs/rules', () => {
  const tree = useTempTrees();

  it('is current (if not, run `npm run docs`)', () => {
    assert.deepEqual(generate('--check'), { status: 0, stale: [] });
  });

  it('is found stale, and mended, when a page is edited, missing or left over', () => {
    const folder = tree();
    const at = (name: string) => path.join(folder, name);
    cpSync(path.join(ROOT, 'docs/rules'), folder, { recursive: true });
    appendFileSync(at('errno-clobbered.md'), 'More.\n');
    renameSync(at('wrong-check.md'), at('old-name.md'));
    writeFileSync(at('notes.md'), 'By hand.\n');

    const stale = ['errno-clobbered.md', 'old-name.md', 'wrong-check.md'];
    assert.deepEqual(generate('--check', folder), { status: 1, stale });
    assert.equal(generate(folder).status, 0);
    const left = ['notes.md', 'old-name.md', 'wrong-check.md'].filter((name) => existsSync(at(name)));
    assert.deepEqual(left, ['notes.md', 'wrong-check.md']);
  });
});
