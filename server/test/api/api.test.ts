import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { lintFiles, lintText } from '../../src/api';
import type { Report } from '../../src/api/errlint';
import { CALLER, EXITING_HELPER, RETURNING_HELPER, UNCHECKED_FOPEN, UNFINISHED } from '../lsp/samples';
import { realRun } from '../support/real-run';
import { useTempTrees } from '../support/temp-tree';

const placesOf = ({ findings }: Report) => findings.map((f) => `${f.path}:${f.line} ${f.severity} ${f.rule}`);

describe('the API', () => {
  const tempTree = useTempTrees();

  it('honours the configuration, and options on top of it', async () => {
    const cwd = tempTree({
      '.errlint.json': '{ "rules": { "unchecked-result": "error" }, "exclude": ["vendor/"] }',
      'other.json': '{ "rules": { "all": "off" } }',
      'a.c': UNCHECKED_FOPEN,
      'vendor/b.c': UNCHECKED_FOPEN,
    });
    assert.deepEqual(placesOf(await lintFiles(['.'], { cwd })), ['a.c:5 error unchecked-result']);
    assert.deepEqual(placesOf(await lintText(UNCHECKED_FOPEN, { cwd })), ['<stdin>:5 error unchecked-result']);
    assert.deepEqual(placesOf(await lintText(UNCHECKED_FOPEN, { cwd, path: 'vendor/new.c' })), []);
    assert.deepEqual(placesOf(await lintFiles(['.'], { cwd, ignore: ['unchecked-result'] })), []);
    assert.deepEqual(placesOf(await lintFiles(['.'], { cwd, config: 'other.json' })), []);
  });

  it('honours the baseline, unless told not to', async () => {
    const cwd = tempTree({ 'a.c': UNCHECKED_FOPEN });
    await realRun(cwd, ['.'], { updateBaseline: true });
    const { findings, summary } = await lintText(`\n${UNCHECKED_FOPEN}`, { cwd, path: 'a.c' });
    assert.deepEqual([findings, summary.baselined], [[], 1]);
    assert.equal((await lintFiles(['a.c'], { cwd, baseline: false })).findings.length, 1);
  });

  it("lints a text in place of its file, with the project's helpers as they now are", async () => {
    const cwd = tempTree({ 'a.c': 'int x;', 'helper.c': EXITING_HELPER });
    assert.deepEqual(placesOf(await lintText(CALLER, { cwd, path: 'a.c' })), []);
    writeFileSync(path.join(cwd, 'helper.c'), RETURNING_HELPER);
    assert.match(placesOf(await lintText(CALLER, { cwd, path: 'a.c' })).join(), /^a\.c:\d+ warning unchecked-result$/);
    assert.equal(readFileSync(path.join(cwd, 'a.c'), 'utf8'), 'int x;');
  });

  it('lists what went unlinted, and lints the rest', async () => {
    const cwd = tempTree({
      'a.c': UNCHECKED_FOPEN,
      'b.c': UNFINISHED,
      'sub/.errlint.json': '{ "rulez": {} }',
      'sub/c.c': '',
    });
    const { findings, problems } = await lintFiles(['.', 'gone.c'], { cwd });
    assert.equal(findings.length, 1);
    assert.deepEqual(
      problems.map(({ level, location }) => `${level} ${location}`),
      ['error gone.c', 'error sub/.errlint.json:1:3', 'notice b.c:6:5'],
    );
  });

  it('lints nothing when given no paths', async () => {
    assert.equal((await lintFiles([], { cwd: tempTree({ 'a.c': '' }) })).summary.files, 0);
  });

  it('rejects wrong arguments, naming the mistake', async () => {
    const mistakes: [() => Promise<Report>, RegExp][] = [
      [() => lintFiles('src' as never), /paths must be an array of strings/],
      [() => lintText(Buffer.from('') as never), /text must be a string/],
      [() => lintText('', 'a.c' as never), /options must be an object/],
      [() => lintText('', { path: '' }), /path must be a path/],
      [() => lintFiles([], { selekt: [] } as never), /unknown option 'selekt'; did you mean 'select'/],
      [() => lintFiles([], { ignore: ['errno-clobered'] }), /ignore: unknown rule .* did you mean 'errno-clobbered'/],
    ];
    for (const [call, message] of mistakes) await assert.rejects(call, { name: 'TypeError', message });
  });
});
