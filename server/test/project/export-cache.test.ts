import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { CacheLocation } from '../../src/project/cache/cache-location';
import { DiskFiles } from '../../src/project/disk-files';
import { ProjectIndex } from '../../src/project/index/project-index';
import { uriOf } from '../lsp/fake-editor';
import { engine, useServers } from '../lsp/in-process';
import { callerOf, helperOf, largeTree } from '../support/large-tree';
import { realRun } from '../support/real-run';

const CLI = path.join(__dirname, '../../../dist/cli.js');
const FINDING = ['a.c:3:5 warning unchecked-result'];
const PROJECT = { ...largeTree(), 'a.c': callerOf('enter'), 'helper.c': helperOf('enter') };

describe('the cache of exports', () => {
  const { tempTree, connect } = useServers();
  const realNow = Date.now;
  let root: string;
  let cache: CacheLocation;

  beforeEach(() => {
    root = tempTree(PROJECT);
    cache = { folder: path.join(tempTree(), 'cache'), writer: 'test' };
    // Only files that have been left alone for a while are cached.
    Date.now = () => realNow() + 10_000;
  });
  afterEach(() => {
    Date.now = realNow;
  });

  const findings = async (): Promise<string[]> => (await realRun(root, ['a.c'], { cache })).findings;
  const cacheFiles = (): string[] =>
    fs.existsSync(cache.folder) ? fs.readdirSync(cache.folder).map((name) => path.join(cache.folder, name)) : [];

  /** The files that must be read to index the project. */
  function filesRead(location = cache): string[] {
    const disk = new DiskFiles(root, { cache: location });
    const read: string[] = [];
    new ProjectIndex({
      knownExports: disk.knownExports,
      list: () => disk.list(),
      read: (file) => (read.push(path.basename(file)), disk.read(file)),
    }).indexSome(Infinity);
    return read;
  }

  it('spares a second run the reading, and leaves the project alone', async () => {
    assert.equal(filesRead().length, 26);
    assert.deepEqual(filesRead(), []);
    assert.deepEqual(await findings(), FINDING);
    assert.deepEqual(fs.readdirSync(root), Object.keys(PROJECT).sort());
  });

  it('is not kept for a small project, nor for files that have only just changed', () => {
    Date.now = () => fs.statSync(path.join(root, 'f00.c')).ctimeMs + 100;
    filesRead();
    assert.deepEqual(cacheFiles(), []);
    Date.now = () => realNow() + 10_000;
    root = tempTree({ 'helper.c': helperOf('enter') });
    filesRead();
    assert.deepEqual(cacheFiles(), []);
  });

  it('is not shared with other code', () => {
    filesRead();
    assert.equal(filesRead({ ...cache, writer: 'newer' }).length, 26);
  });

  it('sees through a rewrite that keeps the size and the modification time', async () => {
    const helper = path.join(root, 'helper.c');
    const write = (name: string): void => {
      fs.writeFileSync(helper, helperOf(name));
      fs.utimesSync(helper, 1000, 1000);
    };
    write('other');
    assert.deepEqual(await findings(), []);
    assert.equal(cacheFiles().length, 1);
    await setTimeout(20);
    write('enter');
    assert.deepEqual(await findings(), FINDING);
  });

  it('follows files that go and come', async () => {
    filesRead();
    fs.rmSync(path.join(root, 'helper.c'));
    assert.deepEqual(await findings(), []);
    fs.writeFileSync(path.join(root, 'moved.c'), helperOf('enter'));
    assert.deepEqual(await findings(), FINDING);
  });

  it('is made afresh when it is corrupt', async () => {
    filesRead();
    const [file = ''] = cacheFiles();
    const good = fs.readFileSync(file, 'utf8');
    for (const bad of ['', good.slice(0, -20), good.replace('"enter"', '"other"'), '\0'.repeat(good.length)]) {
      assert.notEqual(bad, good);
      fs.writeFileSync(file, bad);
      assert.deepEqual(await findings(), FINDING);
      assert.deepEqual(filesRead(), ['a.c']);
    }
  });

  it('does without a place that it cannot write to', async () => {
    filesRead();
    // Permissions do not stop root, so the file is also put out of reach by a folder in its place.
    const [file = ''] = cacheFiles();
    fs.rmSync(file);
    fs.mkdirSync(file);
    for (const mode of [0o500, 0o700]) {
      fs.chmodSync(cache.folder, mode);
      assert.deepEqual(await findings(), FINDING);
      assert.deepEqual(cacheFiles(), [file]);
    }
    cache = { ...cache, folder: path.join(root, 'a.c', 'cache') };
    assert.deepEqual(await findings(), FINDING);
  });

  it('deletes its own old files, and no others', () => {
    fs.mkdirSync(cache.folder);
    const [own = '', foreign = ''] = [`${'0'.repeat(64)}.exports`, 'notes'].map((name) =>
      path.join(cache.folder, name),
    );
    for (const file of [own, foreign]) {
      fs.writeFileSync(file, '');
      fs.utimesSync(file, 1000, 1000);
    }
    filesRead();
    assert.deepEqual([own, foreign].map(fs.existsSync), [false, true]);
  });

  it('never holds what stdin or an open buffer said, and yields to them', async () => {
    const stdin = { name: 'helper.c', bytes: Buffer.from(callerOf('enter01')) };
    assert.equal((await realRun(root, [], { cache, stdin })).findings.length, 1);
    assert.deepEqual(await findings(), FINDING);

    for (const state of ['warm', 'cold']) {
      if (state === 'cold') fs.rmSync(cache.folder, { recursive: true });
      const editor = connect(engine(), cache);
      await editor.initialize([root]);
      await editor.open(uriOf(path.join(root, 'f05.c')), helperOf('unsaved'));
      await editor.open(uriOf(path.join(root, 'a.c')), callerOf('unsaved') + callerOf('enter05'));
      const lines = (await editor.diagnostics(uriOf(path.join(root, 'a.c')))).map(({ range }) => range.start.line);
      assert.deepEqual(lines, [2], state);
      assert.equal(cacheFiles().length, 1);
      assert.equal((await realRun(root, ['f17.c'], { cache })).findings.length, 1, state);
    }
  });

  it('serves commands that run at once, and is left alone under --no-cache', async () => {
    const env = { ...process.env, ERRLINT_CACHE_DIR: cache.folder };
    const errlint = async (...args: string[]): Promise<string> => {
      const command = [CLI, '--format=gcc', '--fail-on=never', ...args];
      return (await promisify(execFile)(process.execPath, command, { cwd: root, env })).stdout;
    };
    await setTimeout(2100);
    const expected = await errlint('--no-cache');
    assert.equal(expected.match(/unchecked-result/g)?.length, 25);
    assert.deepEqual(cacheFiles(), []);
    for (let round = 0; round < 2; round++) {
      assert.deepEqual(await Promise.all([errlint('-j1'), errlint('-j2')]), [expected, expected]);
      assert.equal(cacheFiles().length, 1);
    }
  });
});
