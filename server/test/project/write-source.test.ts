import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import path from 'node:path';
import { replaceSource } from '../../src/project/write-source';
import { useTempTrees } from '../support/temp-tree';

describe('replaceSource', () => {
  const tree = useTempTrees();
  let file: string;
  const beside = (name: string) => path.join(path.dirname(file), name);
  const replace = (target: string) => replaceSource(target, Buffer.from('the old text'), Buffer.from('new'));

  beforeEach(() => {
    file = path.join(tree({ 'a.c': 'the old text' }), 'a.c');
  });

  it('swaps in a whole file with the same mode and owner, and leaves nothing behind', () => {
    fs.chmodSync(file, 0o751);
    if (process.getuid?.() === 0) fs.chownSync(file, 1234, 5678);
    const before = fs.statSync(file);
    replace(file);
    const after = fs.statSync(file);
    assert.equal(fs.readFileSync(file, 'utf8'), 'new');
    assert.notEqual(after.ino, before.ino);
    assert.deepEqual([after.mode, after.uid, after.gid], [before.mode, before.uid, before.gid]);
    assert.deepEqual(fs.readdirSync(beside('.')), ['a.c']);
  });

  it('writes through a symbolic link', () => {
    fs.symlinkSync('a.c', beside('link.c'));
    replace(beside('link.c'));
    assert.equal(fs.readlinkSync(beside('link.c')), 'a.c');
    assert.equal(fs.readFileSync(file, 'utf8'), 'new');
  });

  it('keeps hard links together', () => {
    fs.linkSync(file, beside('twin.c'));
    replace(file);
    assert.equal(fs.readFileSync(beside('twin.c'), 'utf8'), 'new');
    assert.deepEqual(fs.readdirSync(beside('.')), ['a.c', 'twin.c']);
  });

  it('leaves a file that has changed', () => {
    fs.writeFileSync(file, 'the odd text');
    assert.throws(() => replace(file), /changed while it was being linted/);
    assert.equal(fs.readFileSync(file, 'utf8'), 'the odd text');
    assert.deepEqual(fs.readdirSync(beside('.')), ['a.c']);
  });
});
