import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { discoverSources } from '../../src/project/discovery';
import { useTempTrees } from '../support/temp-tree';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));
const found = (root: string, start = '.') =>
  discoverSources(path.join(root, start)).files.map((file) => path.relative(root, file));

describe('discoverSources', () => {
  const tree = useTempTrees();

  it('finds .c and .h files, in an order that no locale changes', () => {
    const root = tree(empty('b.c', 'Z.h', 'a/é x.c', 'c.cpp', 'd.C', 'e.c/f.c', '.git/g.c', '.../h.c'));
    assert.deepEqual(found(root), ['.../h.c', 'Z.h', 'a/é x.c', 'b.c', 'e.c/f.c']);
  });

  it('lets an inner .gitignore overrule an outer one', () => {
    const root = tree({
      '.gitignore': '*.gen.c\r\nbuild/\r\n/top.c\r\nUPPER.c\r\n',
      'lib/.gitignore': '!keep.gen.c\n!build/\nlocal.c\n',
      ...empty('a.gen.c', 'build/a.c', 'top.c', 'local.c', 'upper.c'),
      ...empty('lib/keep.gen.c', 'lib/local.c', 'lib/top.c', 'lib/build/a.c', 'lib/build/a.gen.c'),
    });
    assert.deepEqual(found(root), ['lib/build/a.c', 'lib/keep.gen.c', 'lib/top.c', 'local.c', 'upper.c']);
  });

  it('honours the ignore files above the folder, as far as the repository', () => {
    const root = tree({
      '.gitignore': 'outside.c',
      'repo/.git/info/exclude': 'mine.c',
      'repo/.gitignore': 'src/gen.c',
      ...empty('repo/src/outside.c', 'repo/src/mine.c', 'repo/src/gen.c'),
    });
    assert.deepEqual(found(root, 'repo/src'), ['repo/src/outside.c']);
  });

  it('searches an ignored folder that is asked for by name', () => {
    const root = tree({ '.gitignore': 'out*/\n*.h', ...empty('.git/HEAD', 'out[1]/x/a.c', 'out[1]/x/a.h') });
    assert.deepEqual(found(root), []);
    assert.deepEqual(found(root, 'out[1]/x'), ['out[1]/x/a.c']);
  });

  it('follows links to files, but no dead link and no link to a folder', () => {
    const root = tree(empty('src/a.c'));
    symlinkSync('src/a.c', path.join(root, 'link.c'));
    symlinkSync('..', path.join(root, 'src/loop'));
    symlinkSync('self.c', path.join(root, 'self.c'));
    symlinkSync('nowhere', path.join(root, '.#a.c'));
    assert.deepEqual(found(root), ['link.c', 'src/a.c']);
  });

  it('names a folder that it cannot read', () => {
    const gone = path.join(tree(), 'gone');
    assert.deepEqual(discoverSources(gone).unreadableFolders, [{ path: gone, cause: 'no such file or directory' }]);
  });
});
