import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { loadBundledParser } from '../../src/project/grammar-files';
import { Project } from '../../src/project/project';
import { BASELINE_FILE_NAME } from '../../src/project/root';
import { lintOnThreads } from '../../src/project/threads/lint-on-threads';
import { threadCount } from '../../src/project/threads/thread-count';
import { cutEvenly, WorkShares } from '../../src/project/threads/work-shares';
import { RULES } from '../../src/rules/registry';
import { UNCLEARED_ERRNO } from '../lsp/samples';
import { functionOf } from '../support/command-line';
import { largeTree } from '../support/large-tree';
import { useTempTrees } from '../support/temp-tree';

const DIST = path.join(__dirname, '../../../dist');

function errlint(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.join(DIST, 'cli.js'), ...args], {
    cwd,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

/** The findings of two jobs, once all their output has proved the same as one job's. */
function agreedFindings(cwd: string, ...args: string[]): { path: string; severity: string }[] {
  const outcome = errlint(cwd, '--format=json', '--jobs=2', ...args);
  assert.deepEqual(outcome, errlint(cwd, '--format=json', '--jobs=1', ...args));
  return JSON.parse(outcome.stdout).findings;
}

describe('--jobs', () => {
  const tree = useTempTrees();

  /** Runs on two workers, each of which first runs `prelude`. */
  async function runWith(prelude: string, cwd = tree(largeTree())) {
    const script = `${prelude};require(${JSON.stringify(path.join(DIST, 'worker.js'))});`;
    const progress: number[] = [];
    let usedMainThread = false;
    const loadEngine: Parameters<typeof lintOnThreads>[1] = async () => {
      const parser = await loadBundledParser();
      usedMainThread = true;
      return (files, declared) => new Project(parser, files, declared);
    };
    const { files, problems } = await lintOnThreads(['.'], loadEngine, {
      cwd,
      rules: RULES,
      jobs: 2,
      workerScript: path.join(tree({ 'worker.js': script }), 'worker.js'),
      onProgress: (done) => progress.push(done),
    });
    const flagged = files.filter(({ findings }) => findings.length === 1).map(({ label }) => label);
    return { flagged, problems, progress, usedMainThread };
  }

  const onRequest = (body: string): string =>
    `const { parentPort } = require('node:worker_threads');
     const on = parentPort.on.bind(parentPort);
     parentPort.on = (event, answer) => on(event, ({ method, argument }) => { ${body}; answer({ method, argument }); })`;

  it('prints what one job prints, over several projects with their own settings and problems', () => {
    const root = tree({
      ...largeTree(),
      'binary.c': new Uint8Array(64),
      'vendor/passed-over.c': UNCLEARED_ERRNO,
      'inner/.errlint.json': '{ "rules": { "unchecked-result": "info" } }',
      'inner/a.c': functionOf('f', 'chdir(p);'),
    });
    const findings = agreedFindings(root);
    assert.equal(findings.length, 25);
    assert.equal(findings.at(-1)?.severity, 'info');
    assert.deepEqual(agreedFindings(root, '--ignore=unchecked-result'), []);
  });

  it('writes and honours the same baseline', () => {
    const root = tree(largeTree());
    const baselineOf = (jobs: string): string => {
      errlint(root, '--update-baseline', '--jobs', jobs);
      return readFileSync(path.join(root, BASELINE_FILE_NAME), 'utf8');
    };
    assert.equal(baselineOf('2'), baselineOf('1'));
    appendFileSync(path.join(root, 'f20.c'), functionOf('added', 'chdir(p);'));
    assert.deepEqual(
      agreedFindings(root).map((finding) => finding.path),
      ['f20.c'],
    );
  });

  it('keeps to the changed lines', () => {
    const root = tree(largeTree());
    const identity = ['-c', 'user.name=a', '-c', 'user.email=a@example.com'];
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'a']])
      execFileSync('git', [...identity, ...args], { cwd: root, stdio: 'pipe' });
    for (const name of Object.keys(largeTree()))
      appendFileSync(path.join(root, name), name === 'f03.c' ? functionOf('added', 'chdir(p);') : '\n');
    assert.deepEqual(
      agreedFindings(root, '--changed-since=HEAD').map((finding) => finding.path),
      ['f03.c'],
    );
  });

  it('counts each file as progress, and has each indexed by one worker only', async () => {
    const log = path.join(tree({ log: '' }), 'log');
    const record = `require('node:fs').appendFileSync(${JSON.stringify(log)}, argument.join('\\n') + '\\n')`;
    const { flagged, progress, usedMainThread } = await runWith(onRequest(`if (method === 'scan') ${record}`));
    assert.deepEqual(flagged, Object.keys(largeTree()));
    assert.deepEqual(progress, [...flagged.keys()]);
    const scanned = readFileSync(log, 'utf8').trim().split('\n');
    assert.deepEqual(scanned.map((file) => path.basename(file)).sort(), flagged);
    assert.equal(usedMainThread, false);
  });

  it('names the file that kills its worker, and loses no other', async () => {
    const { flagged, problems } = await runWith(
      onRequest("if (method === 'lint' && argument.some(({ label }) => label === 'f01.c')) process.exit(7)"),
    );
    assert.deepEqual(
      flagged,
      Object.keys(largeTree()).filter((name) => name !== 'f01.c'),
    );
    assert.deepEqual(
      problems.filter(({ level }) => level === 'error'),
      [{ level: 'error', label: 'f01.c', message: 'internal error: its worker thread died: it exited with status 7' }],
    );
  });

  it('goes on past a file that kills the worker that indexes it', async () => {
    const { flagged, problems } = await runWith(
      onRequest("if (method === 'scan' && argument.some((file) => file.endsWith('f01.c'))) throw new Error('boom')"),
    );
    // What cannot be seen is assumed to be correct, so the caller of that file's helper is silent.
    assert.deepEqual(
      flagged.filter((name) => name !== 'f13.c'),
      Object.keys(largeTree()).filter((name) => name !== 'f13.c'),
    );
    assert.ok(problems.some(({ message }) => /died while indexing .*f01\.c: boom/.test(message)));
  });

  it('does the work itself if no worker starts', async () => {
    const { flagged, problems } = await runWith("throw new Error('boom')");
    assert.deepEqual(flagged, Object.keys(largeTree()));
    assert.deepEqual(problems, [
      {
        level: 'notice',
        label: '--jobs',
        message: 'a worker thread did not start, so the run went on without it: boom',
      },
    ]);
  });

  it('starts no worker for a small run', async () => {
    const small = tree({ 'a.c': functionOf('f', 'chdir(p);'), 'b.c': '' });
    assert.deepEqual((await runWith("throw new Error('boom')", small)).problems, []);
    const root = tree(largeTree());
    const targets = Object.keys(largeTree()).map((name) => ({ path: path.join(root, name) }));
    assert.deepEqual([threadCount(targets, 1), threadCount(targets, 64), threadCount(targets.slice(9), 64)], [1, 2, 1]);
  });

  it('refuses a number that is not one or more', () => {
    for (const jobs of ['0', '-1', '1.5', 'many', '']) {
      const { status, stderr } = errlint(tree(), `--jobs=${jobs}`);
      assert.equal(status, 2);
      assert.match(stderr, /--jobs.*whole number, 1 or more/);
    }
  });

  it('hands all the work, once, to a thread that is left alone with it', () => {
    const items = [...Array(101).keys()];
    const shares = new WorkShares(cutEvenly(items, 3));
    const taken: number[] = [];
    for (let batch; (batch = shares.take(1, 8)).length > 0;) taken.push(...batch);
    assert.deepEqual(
      taken.sort((a, b) => a - b),
      items,
    );
  });
});
