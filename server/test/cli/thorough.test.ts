import assert from 'node:assert/strict';
import { placesIn } from '../support/command-line';
import { LARGE_PROJECT } from '../support/lint';
import { useTempTrees } from '../support/temp-tree';

describe('the setting "thorough"', () => {
  const tree = useTempTrees();
  const project = {
    ...LARGE_PROJECT,
    'notify.c': 'void notify(int fd) { write(fd, "!", 1); }\n',
    'aid.c': 'int main(int argc, char **argv) { chdir(argv[1]); return 0; }\n',
  };

  it('is off by default, so that a large project keeps its habits and its side programs', async () => {
    assert.deepEqual(await placesIn(tree({ ...project, '.errlint.json': '{}' })), []);
  });

  it('has a large project judged as a small one is', async () => {
    const root = tree({ ...project, '.errlint.json': '{ "thorough": true }' });
    assert.deepEqual(await placesIn(root), ['aid.c:1', 'notify.c:1']);
  });
});
