import assert from 'node:assert/strict';
import { functionOf, placesIn } from '../support/command-line';
import { useTempTrees } from '../support/temp-tree';

/** Has one `unchecked-alloc`, which neither tests nor examples get. */
const SOURCE = functionOf('f', 'char *copy = malloc(9);', '*copy = *p;', 'keep(copy);');
const FILES = { 'checks/a.c': SOURCE, 'demo/a.c': SOURCE, 'tests/test_a.c': SOURCE };

describe('tests and examples', () => {
  const tree = useTempTrees();

  for (const [settings, reported] of [
    [{}, ['checks']],
    [{ tests: [] }, ['checks', 'tests']],
    [{ examples: [] }, ['checks', 'demo']],
    [{ tests: ['/checks/'] }, ['tests']],
    [{ examples: ['/checks/'] }, ['demo']],
  ] as const) {
    it(`leave ${reported.join(' and ')} as the product, given ${JSON.stringify(settings)}`, async () => {
      const root = tree({ ...FILES, '.errlint.json': JSON.stringify(settings) });
      const places = await placesIn(root, ['--select=unchecked-alloc']);
      assert.deepEqual(
        places.map((place) => place.split('/')[0]),
        reported,
      );
    });
  }
});
