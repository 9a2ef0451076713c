import assert from 'node:assert/strict';
import { UNCLEARED_ERRNO } from '../lsp/samples';
import { errlint, placesIn } from '../support/command-line';
import { LARGE_PROJECT } from '../support/lint';
import { useTempTrees } from '../support/temp-tree';

describe('imported code', () => {
  const tree = useTempTrees();
  const imported = { '.git/HEAD': '', 'deps/zip/a.c': UNCLEARED_ERRNO };

  it('is linted with a small project', async () => {
    assert.deepEqual(await placesIn(tree(imported)), ['deps/zip/a.c:7']);
  });

  it('is passed over in a search of a large one, and the summary says so', async () => {
    const { status, stderr } = await errlint(tree({ ...LARGE_PROJECT, ...imported }), []);
    assert.equal(status, 0);
    assert.match(stderr, /in 20 files\.\nPassed over 1 file of imported code/);
  });

  for (const paths of [['deps/zip/a.c'], ['deps/zip'], ['deps'], ['.', 'deps']])
    it(`is linted when asked for as ${paths.join(' ')}`, async () => {
      assert.deepEqual(await placesIn(tree({ ...LARGE_PROJECT, ...imported }), paths), ['deps/zip/a.c:7']);
    });

  it('keeps its baseline entries through an update that passes over it', async () => {
    const root = tree({ ...LARGE_PROJECT, ...imported });
    await errlint(root, ['--update-baseline', 'deps']);
    assert.match((await errlint(root, ['--update-baseline'])).stderr, /holds 1 finding: 0 added, 0 removed/);
  });
});
