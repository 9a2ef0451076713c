import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { linkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DiskFiles } from '../../src/project/disk-files';
import { useTempTrees } from '../support/temp-tree';

const names = (files: DiskFiles) => files.list().map((file) => path.basename(file));

describe('DiskFiles', () => {
  const tree = useTempTrees();

  it('keeps its listing until it is refreshed', () => {
    const root = tree({ 'a.c': '', 'include/b.h': '' });
    const files = new DiskFiles(root);
    assert.deepEqual(names(files), ['a.c', 'b.h']);
    writeFileSync(path.join(root, 'z.c'), '');
    assert.deepEqual(names(files), ['a.c', 'b.h']);
    files.refresh();
    assert.deepEqual(names(files), ['a.c', 'b.h', 'z.c']);
  });

  it('decodes text, and gives nothing for a missing file, a binary or a FIFO', () => {
    const root = tree({ 'a.c': Buffer.from('\ufeffint x;', 'utf16le'), 'binary.c': new Uint8Array(9) });
    execFileSync('mkfifo', [path.join(root, 'fifo.c')]);
    const texts = ['a.c', 'gone.c', 'binary.c', 'fifo.c'].map((name) =>
      new DiskFiles(root).read(path.join(root, name)),
    );
    assert.deepEqual(texts, ['int x;', undefined, undefined, undefined]);
  });

  it('stays at the top of a huge folder, unless that is a project or was chosen', () => {
    const root = tree({ 'a.c': '', 'deep/b.c': '', junk: '' });
    for (let index = 0; index < 10_000; index++) linkSync(path.join(root, 'junk'), path.join(root, `junk${index}`));
    assert.deepEqual(names(new DiskFiles(root)), ['a.c']);
    assert.deepEqual(names(new DiskFiles(root, { isChosen: true })), ['a.c', 'b.c']);
    writeFileSync(path.join(root, '.errlint.json'), '{}');
    assert.deepEqual(names(new DiskFiles(root)), ['a.c', 'b.c']);
  });

  it('stays at the top of the home folder', () => {
    const root = tree({ 'a.c': '', 'unrelated/b.c': '', '.git/HEAD': '' });
    const { HOME } = process.env;
    process.env.HOME = root;
    try {
      assert.deepEqual(names(new DiskFiles(root)), ['a.c']);
    } finally {
      if (HOME === undefined) delete process.env.HOME;
      else process.env.HOME = HOME;
    }
  });
});
