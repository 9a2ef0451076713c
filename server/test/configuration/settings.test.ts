import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseSettings } from '../../src/project/configuration/parse';
import { UNCLEARED_ERRNO } from '../lsp/samples';
import { realRun } from '../support/real-run';
import { useTempTrees } from '../support/temp-tree';

const REPOSITORY = path.resolve(__dirname, '../../..');
const RULE = 'errno-not-cleared';

describe('the configuration', () => {
  const tree = useTempTrees();
  const project = (settings: object) =>
    tree({ '.errlint.json': JSON.stringify(settings), 'a.c': UNCLEARED_ERRNO, 'old/b.c': UNCLEARED_ERRNO });
  const severities = async (...args: Parameters<typeof realRun>) =>
    (await realRun(...args)).findings.map((finding) => finding.replace(/:\S+( \w+).*/, '$1'));

  it('has a current JSON Schema and reference page, whose example is valid', () => {
    const args = ['--require', 'tsx/cjs', 'scripts/generate-configuration.mjs', '--check'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: REPOSITORY, encoding: 'utf8' });
    assert.equal(status, 0, stderr);
    const page = readFileSync(path.join(REPOSITORY, 'docs/configuration.md'), 'utf8');
    assert.ok('functions' in parseSettings(page.split(/```(?:jsonc)?/)[1]));
  });

  for (const [text, expected] of [
    ['{\n  "exlude": [] }', "2:3: unknown key 'exlude'; did you mean 'exclude'?"],
    ['{"rules": {"unchecked-clsoe": "off"}}', "1:12: unknown rule 'unchecked-clsoe'; did you mean 'unchecked-close'?"],
    ['{"rules": {"all": "warn"}}', "1:19: unknown value 'warn'; did you mean 'warning'?"],
    ['{"rules": {"all": false}}', '1:19: expected one of off, on, info, warning, error'],
    [
      '{"functions": [{"names": ["f"], "reads_errno": true}]}',
      "1:33: unknown key 'reads_errno'; did you mean 'readsErrno'?",
    ],
    ['{"functions": [{}]}', "1:16: 'names' is missing"],
    ['{"functions": [{"names": ["*"]}]}', "1:27: expected a C name, in which '*' may stand for any characters"],
    ['{"functions": [{"names": ["f"], "opens": "stream"}]}', "1:42: this needs the result 'pointer-or-null'"],
    ['{"exclude": "old"}', '1:13: expected a list in square brackets'],
    ['{"exclude": ["./old"]}', "1:14: expected a .gitignore pattern, which starts with no './' or '../'"],
    ['{"exclude": [], "exclude": []}', "1:17: 'exclude' is given twice"],
    ['{"exclude": [] "rules": {}}', "1:16: expected ','"],
    ['[]', '1:1: expected an object'],
  ]) {
    it(`is refused with "${expected}"`, async () => {
      const { problems, files } = await realRun(tree({ '.errlint.json': text, 'a.c': UNCLEARED_ERRNO }));
      assert.deepEqual([problems, files], [[`.errlint.json:${expected}`], []]);
    });
  }

  it('may be empty, or saved as UTF-16', async () => {
    assert.deepEqual(parseSettings('// nothing yet\n'), {});
    const saved = Buffer.from('\ufeff{"rules": {"all": "info"}}', 'utf16le');
    assert.deepEqual(await severities(tree({ '.errlint.json': saved, 'a.c': UNCLEARED_ERRNO })), ['a.c info']);
  });

  it('applies overrides in order', async () => {
    const overrides = [
      { files: ['old/'], rules: { all: 'off' } },
      { files: ['b.c'], rules: { [RULE]: 'info' } },
    ];
    const root = project({ rules: { [RULE]: 'error', all: 'off' }, overrides });
    assert.deepEqual(await severities(root), ['a.c error', 'old/b.c info']);
  });

  it('yields to the options, except where an override turns a rule off', async () => {
    const root = project({ rules: { all: 'off' }, overrides: [{ files: ['old'], rules: { [RULE]: 'off' } }] });
    assert.equal((await realRun(root)).hasNoRule, true);
    assert.deepEqual(await severities(root, ['.'], { selection: { select: [RULE] } }), ['a.c warning']);
  });

  it('excludes a file, and says so if it was named', async () => {
    const root = project({ exclude: ['/old/'] });
    assert.deepEqual(await severities(root), ['a.c warning']);
    const { findings, problems } = await realRun(root, ['old/b.c']);
    assert.deepEqual([findings, problems], [[], ['old/b.c: skipped: excluded by the configuration']]);
  });

  it('comes from --config, which must exist', () => {
    const cwd = tree({ '.errlint.json': '{', 'ci.json': '{"rules": {"all": "error"}}', 'a.c': UNCLEARED_ERRNO });
    const run = (file: string) =>
      spawnSync(process.execPath, [path.join(REPOSITORY, 'dist/cli.js'), '--config', file], { cwd, encoding: 'utf8' });
    assert.match(run('ci.json').stdout, /^a\.c:7:\d+: error: /);
    const { status, stderr } = run('gone.json');
    assert.deepEqual(
      [status, stderr],
      [2, 'errlint: gone.json: cannot read the configuration: no such file or directory\n'],
    );
  });
});
