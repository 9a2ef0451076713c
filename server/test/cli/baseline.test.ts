import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BASELINE_FILE_NAME as BASELINE } from '../../src/project/root';
import { errlint, functionOf, placesIn } from '../support/command-line';
import { type Tree, useTempTrees } from '../support/temp-tree';

const BUG = 'chdir(p);';
const STEPS = ['one(p, 1);', 'two(p, 2);', BUG, 'three(p, 3);', 'four(p, 4);'];
const [F, G] = [functionOf('f', ...STEPS), functionOf('g', BUG)];
const MAGIC = 'int m(void) { if (rmdir("d") < 0 && errno == 2) return 1; return 0; }\n';

describe('the baseline', () => {
  const tree = useTempTrees();
  async function baselined(files: Tree) {
    const root = tree(files);
    assert.equal((await errlint(root, ['--update-baseline'])).status, 0);
    return {
      root,
      write: (name: string, text: string) => writeFileSync(path.join(root, name), text),
      text: () => readFileSync(path.join(root, BASELINE), 'utf8'),
      update: async (...args: string[]) => (await errlint(root, ['--update-baseline', ...args])).stderr,
    };
  }

  it('hides and counts what it holds, from any folder, until it is turned off', async () => {
    const { root } = await baselined({ 'src/a.c': F + G });
    const { status, stdout, stderr } = await errlint(root);
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /2 findings hidden by the baseline/);
    assert.equal(JSON.parse((await errlint(root, ['--format=json'])).stdout).summary.baselined, 2);
    assert.deepEqual(await placesIn(path.join(root, 'src'), ['a.c']), []);
    assert.equal((await placesIn(root, ['--no-baseline'])).length, 2);
  });

  for (const [edit, text] of [
    ['functions move', `\n\n${G}\n${F}`],
    ['statements move', functionOf('f', ...STEPS.toReversed()) + G],
    ['the layout changes', (F + G).replaceAll('    ', '\t').replaceAll('(p)', ' (\n/* why */ p )')],
    ['the line ends change', (F + G).replaceAll('\n', '\r\n')],
    ['a call gets a condition', F + functionOf('g', `if (p) { ${BUG} }`)],
  ]) {
    it(`stays quiet when ${edit}`, async () => {
      const { root, write } = await baselined({ 'a.c': F + G });
      write('a.c', text);
      assert.deepEqual(await placesIn(root), []);
      assert.equal((await placesIn(root, ['--no-baseline'])).length, 2);
    });
  }

  for (const index of [0, 1, 4, 5]) {
    it(`shows just the twin that is added as statement ${index + 1}`, async () => {
      const { root, write } = await baselined({ 'a.c': F });
      write('a.c', functionOf('f', ...STEPS.toSpliced(index, 0, BUG)));
      assert.deepEqual(await placesIn(root), [`a.c:${index + 3}`]);
    });
  }

  it('does not let a mended finding pay for a new one', async () => {
    const { root, write } = await baselined({ 'a.c': G });
    write('a.c', functionOf('g', 'chdir("/");') + functionOf('h', BUG));
    write('b.c', G);
    assert.deepEqual(await placesIn(root), ['a.c:3', 'a.c:7', 'b.c:3']);
  });

  it('keeps --fix from what it hides', async () => {
    const { root } = await baselined({ 'a.c': G });
    assert.equal((await errlint(root, ['--diff', '--unsafe-fixes'])).stdout, '');
    assert.match((await errlint(root, ['--diff', '--unsafe-fixes', '--no-baseline'])).stdout, /^\+.*chdir/m);
  });

  it('is sorted, and an update with nothing new leaves it alone', async () => {
    const { root, text, update } = await baselined({ 'b.c': G + F, 'a.c': G });
    const before = text();
    const [header, ...entries] = before
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(header, { errlintBaseline: 1 });
    assert.deepEqual(
      entries.map((entry) => `${entry.file} ${entry.function}`),
      ['a.c g', 'b.c f', 'b.c g'],
    );
    assert.equal(await update(), `${BASELINE} holds 3 findings: 0 added, 0 removed.\n`);
    assert.equal(text(), before);
    assert.deepEqual(readdirSync(root).sort(), [BASELINE, 'a.c', 'b.c']);
  });

  it('is pruned only for the files and rules that were linted', async () => {
    const { root, write, update } = await baselined({ 'a.c': G + MAGIC, 'b.c': G, 'old/c.c': G, 'lib/d.c': '' });
    write('a.c', '');
    write('b.c', '');
    rmSync(path.join(root, 'old'), { recursive: true });
    assert.match(await update('lib'), /holds 4 findings: 0 added, 0 removed/);
    assert.match(await update('a.c', '--select=errno-magic-number'), /holds 3 findings: 0 added, 1 removed/);
    assert.match(await update('a.c'), /holds 2 findings/);
    assert.match(await update(), /holds 0 findings: 0 added, 2 removed/);
  });

  it('keeps the entries of a function that does not parse just now', async () => {
    const { write, update } = await baselined({ 'a.c': G });
    write('a.c', functionOf('g', BUG, 'if (= ) else;'));
    assert.match(await update(), /holds 1 finding: 0 added, 0 removed/);
  });

  it('is the file that --baseline names, which must exist unless it is being written', async () => {
    const root = tree({ 'a.c': G, 'ci/notes': '' });
    const missing = await errlint(root, ['--baseline', 'ci/known']);
    assert.equal(missing.status, 2);
    assert.match(missing.stderr, /ci\/known: cannot read the baseline: no such file.*--update-baseline/);
    await errlint(root, ['--baseline', 'ci/known', '--update-baseline']);
    assert.deepEqual(await placesIn(root, ['--baseline', 'ci/known']), []);
    assert.deepEqual(await placesIn(root), ['a.c:3']);
  });

  it('still shows the findings when it cannot be written', async () => {
    const { status, stdout, stderr } = await errlint(tree({ 'a.c': G }), ['--baseline=no/such', '--update-baseline']);
    assert.equal(status, 2);
    assert.match(stderr, /no\/such: cannot write the baseline: no such file/);
    assert.match(stdout, /chdir/);
  });

  for (const [text, message] of [
    ['{"errlintBaseline":2}\nnew form\n', /:1:1: this baseline has version 2.*upgrade errlint/],
    ['{"errlintBaseline":1}\n<<<<<<< HEAD\n', /:2:1: a merge conflict/],
    ['{"errlintBaseline":1}\n\n{"file":"a.c"}\n', /:3:1: expected a JSON object with/],
    ['int precious;\n', /:1:1: not a baseline/],
  ] as const) {
    it(`is neither used nor overwritten if it reads ${JSON.stringify(text)}`, async () => {
      const root = tree({ 'a.c': G, [BASELINE]: text });
      for (const args of [[], ['--update-baseline']]) {
        const { status, stdout, stderr } = await errlint(root, args);
        assert.deepEqual([status, stdout], [2, '']);
        assert.match(stderr, message);
      }
      assert.equal(readFileSync(path.join(root, BASELINE), 'utf8'), text);
    });
  }
});
