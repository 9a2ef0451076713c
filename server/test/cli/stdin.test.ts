import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CALLER, RETURNING_HELPER, UNCLEARED_ERRNO } from '../lsp/samples';
import { errlint, placesIn } from '../support/command-line';
import { useTempTrees } from '../support/temp-tree';

describe('stdin', () => {
  const tree = useTempTrees();

  it('is linted under a name of its own', async () => {
    assert.deepEqual(await placesIn(tree(), ['-'], UNCLEARED_ERRNO), ['<stdin>:7']);
  });

  it('joins the project of --stdin-filename, whether or not that file exists', async () => {
    const root = tree({ '.errlint.json': '{}', 'helper.c': RETURNING_HELPER, 'a.c': '' });
    for (const name of ['a.c', 'new/b.c']) {
      assert.deepEqual(await placesIn(root, ['-', '--stdin-filename', name], CALLER), [`${name}:7`]);
    }
  });

  it('comes back fixed in its own encoding, and no file changes', async () => {
    const root = tree({ 'a.c': 'old' });
    const input = Buffer.from(UNCLEARED_ERRNO.replace('🙂', ''), 'latin1');
    const { status, bytes } = await errlint(root, ['--fix', '--stdin-filename=a.c'], input);
    assert.equal(status, 0);
    assert.match(bytes.toString('latin1'), /errno = 0;[^]*café/);
    assert.equal(readFileSync(path.join(root, 'a.c'), 'utf8'), 'old');
  });

  for (const [why, settings, status] of [
    ['nothing can be fixed', '{"rules": {"errno-not-cleared": "off"}}', 0],
    ['it is excluded', '{"exclude": ["a.c"]}', 0],
    ['the configuration is wrong', '{', 2],
  ] as const) {
    it(`comes back unchanged from --fix when ${why}`, async () => {
      const outcome = await errlint(
        tree({ '.errlint.json': settings }),
        ['--fix', '--stdin-filename=a.c'],
        UNCLEARED_ERRNO,
      );
      assert.deepEqual([outcome.status, outcome.stdout], [status, UNCLEARED_ERRNO]);
    });
  }

  it('gives a patch for the named file', async () => {
    const { status, stdout } = await errlint(tree(), ['--diff', '--stdin-filename=new/a.c'], UNCLEARED_ERRNO);
    assert.equal(status, 1);
    assert.match(stdout, /^--- a\/new\/a\.c\n[^]*\n\+ +errno = 0;/);
  });

  for (const [args, message] of [
    ['- a.c', /'-' cannot be given with other paths/],
    ['--stdin-filename=a.c b.c', /takes no path but '-'/],
    ['- --diff', /--diff needs --stdin-filename/],
    ['- --update-baseline', /cannot be used with stdin/],
  ] as const) {
    it(`refuses ${args}`, async () => {
      const { status, stderr } = await errlint(tree(), args.split(' '));
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});
