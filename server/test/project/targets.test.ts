import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { resolveTargets } from '../../src/project/targets';
import { useTempTrees } from '../support/temp-tree';

const labels = (paths: string[], cwd: string) => resolveTargets(paths, cwd).files.map(({ label }) => label);

describe('resolveTargets', () => {
  const tree = useTempTrees();

  it('labels files as the user wrote their paths', () => {
    const root = tree({ 'a/x.c': '', 'b/y.c': '', 'c/z.c': '' });
    const absolute = path.join(root, 'c');
    assert.deepEqual(labels([absolute, '../b/', './x.c'], path.join(root, 'a')), [
      'x.c',
      '../b/y.c',
      `${absolute}/z.c`,
    ]);
  });

  it('takes a file once, however many ways lead to it', () => {
    const root = tree({ 'real.c': '' });
    symlinkSync('real.c', path.join(root, 'alias.c'));
    assert.deepEqual(labels(['.', '.'], root), ['real.c']);
    assert.deepEqual(labels(['.', 'alias.c'], root), ['alias.c']);
  });

  it('takes a named file whatever its name and whatever git thinks', () => {
    const root = tree({ '.gitignore': '*', 'a.c': '', 'b.inc': '' });
    assert.deepEqual(labels(['a.c', 'b.inc'], root), ['a.c', 'b.inc']);
  });

  it('gives each file of a tree its own project', () => {
    const root = tree({ 'loose/deep/a.c': '', 'repo/.git/HEAD': '', 'repo/src/b.c': '' });
    const roots = resolveTargets(['.'], root).files.map((file) => file.root);
    assert.deepEqual(roots, [root, path.join(root, 'repo')]);
  });

  it('does not take an empty argument for the current folder', () => {
    const { files, problems } = resolveTargets([''], tree({ 'a.c': '' }));
    assert.deepEqual(files, []);
    assert.deepEqual(problems, [{ level: 'error', label: "''", message: 'no such file or directory' }]);
  });
});
