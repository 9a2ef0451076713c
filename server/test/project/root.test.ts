import assert from 'node:assert/strict';
import path from 'node:path';
import { findProjectRoot } from '../../src/project/root';
import { useTempTrees } from '../support/temp-tree';

describe('findProjectRoot', () => {
  const tree = useTempTrees();

  it('prefers the nearest .errlint.json, even to a nearer repository', () => {
    const root = tree({ '.errlint.json': '', 'a/.errlint.json': '', 'a/b/.git/HEAD': '', 'a/b/x.c': '' });
    assert.equal(findProjectRoot(path.join(root, 'a/b/x.c')), path.join(root, 'a'));
  });

  it('takes the repository next, where .git may be a file', () => {
    const root = tree({ '.git': 'gitdir: elsewhere', 'src/x.c': '' });
    assert.equal(findProjectRoot(path.join(root, 'src/x.c'), path.join(root, 'src')), root);
  });

  it("falls back on the folder given, and then on the file's own", () => {
    const root = tree({ 'src/x.c': '' });
    assert.equal(findProjectRoot(path.join(root, 'src/x.c'), root), root);
    assert.equal(findProjectRoot(root), root);
    assert.equal(findProjectRoot(path.join(root, 'src/unsaved.c')), path.join(root, 'src'));
  });
});
