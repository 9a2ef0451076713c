import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ProgressBar } from '../../src/cli/progress';
import { UNCLEARED_ERRNO } from '../lsp/samples';
import { errlint, functionOf, placesIn } from '../support/command-line';
import { useTempTrees } from '../support/temp-tree';

describe('errlint init', () => {
  const tree = useTempTrees();

  it('writes a configuration that changes no finding', async () => {
    const root = tree({ 'a.c': UNCLEARED_ERRNO });
    assert.equal((await errlint(root, ['init'])).status, 0);
    assert.match(readFileSync(path.join(root, '.errlint.json'), 'utf8'), /"exclude"/);
    assert.deepEqual(await placesIn(root), ['a.c:7']);
  });

  it('overwrites none', async () => {
    const root = tree({ '.errlint.json': '{}' });
    const { status, stderr } = await errlint(root, ['init']);
    assert.deepEqual([status, stderr], [2, 'errlint: cannot create .errlint.json: file already exists\n']);
    assert.equal(readFileSync(path.join(root, '.errlint.json'), 'utf8'), '{}');
  });
});

describe('--statistics', () => {
  const tree = useTempTrees();

  it('counts by rule on stderr, and leaves stdout to the format', async () => {
    const root = tree({ 'a.c': UNCLEARED_ERRNO, 'b.c': functionOf('f', 'chdir(p);', 'chdir("/");') });
    const { stdout, stderr } = await errlint(root, ['--statistics', '--format=json']);
    assert.equal(JSON.parse(stdout).findings.length, 3);
    assert.deepEqual(stderr.split('\n'), [
      'findings  files  fixable  rule',
      '       2      1        0  unchecked-result',
      '       1      1        1  errno-not-cleared',
      '',
    ]);
  });
});

describe('the progress bar', () => {
  /** What is written when one of four files is reported at each of these times. */
  function drawn(times: number[], isTerminal = true, env = {}): string[] {
    const writes: string[] = [];
    let now = 0;
    const bar = new ProgressBar({ env, stderr: { isTerminal, write: (text) => writes.push(text) } }, () => now);
    for (const [done, time] of times.entries()) {
      now = time;
      bar.update(done, 4);
    }
    bar.erase();
    return writes;
  }

  it('appears in a long run, is not redrawn for every file, and is erased', () => {
    assert.deepEqual(drawn([0, 900, 1500, 1501]), ['\r\x1b[K[=========         ] 2/4 files', '\r\x1b[K']);
  });

  it('stays away from short runs, pipes and dumb terminals', () => {
    assert.deepEqual([drawn([0, 900]), drawn([5000], false), drawn([5000], true, { TERM: 'dumb' })], [[], [], []]);
  });
});
