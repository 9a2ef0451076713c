import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { UNCLEARED_ERRNO } from '../lsp/samples';
import { useTempTrees } from '../support/temp-tree';

const REPOSITORY = path.resolve(__dirname, '../../..');
const run = (script: string, cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [path.join(REPOSITORY, 'scripts', script), ...args], { cwd, encoding: 'utf8' });
const finding = (rule: string, line: number) => ({ path: 'a.c', line, column: 1, rule, message: 'm', related: [] });

describe('the scripts for judging findings', () => {
  const tree = useTempTrees();

  it('compare-builds lists what came and went, and fails if a build does', () => {
    const report = { findings: [finding('retired', 2)], summary: { skippedFunctions: 0 } };
    const old = `console.log(JSON.stringify(${JSON.stringify(report)}))`;
    const root = tree({ 'a.c': UNCLEARED_ERRNO, 'old.js': old, 'broken.js': 'process.exit(2)' });
    const { status, stdout } = run('compare-builds.mjs', root, 'old.js', REPOSITORY, '.');
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^errno-not-cleared: 1 came, 0 went\n\+ a\.c:7:.*\n\nretired: 0 came, 1 went\n- a\.c:2:1: m\n/,
    );
    assert.equal(run('compare-builds.mjs', root, 'old.js', 'broken.js', '.').status, 2);
  });

  it('sample-findings draws evenly across rules, by its seed, and shows the source', () => {
    const findings = [finding('rare', 6), ...Array.from({ length: 10 }, (_, index) => finding('common', index + 1))];
    const report = (list: unknown[]) => JSON.stringify({ findings: list });
    const root = tree({
      'a.c': UNCLEARED_ERRNO,
      'r.json': report(findings),
      'reversed.json': report(findings.toReversed()),
    });
    const draw = (file: string, seed: string) =>
      run('sample-findings.mjs', root, '--size', '4', '--seed', seed, file).stdout;
    const sample = draw('r.json', '1');
    assert.match(sample, /^common: 3 of 10\nrare: 1 of 1\n/);
    assert.match(sample, /^> +6 \| +\*value = strtol/m);
    assert.equal(draw('reversed.json', '1'), sample);
    assert.notEqual(draw('r.json', '2'), sample);
  });
});
