import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { UNCHECKED_FOPEN } from '../lsp/samples';
import { useTempTrees } from '../support/temp-tree';

const REPOSITORY = path.join(__dirname, '../../..');
const ACTION = parse(readFileSync(path.join(REPOSITORY, 'action.yml'), 'utf8'));
const [STEP] = ACTION.runs.steps;

/** Runs the step of action.yml as the runner would. */
function runAction(workspace: string, inputs: Record<string, string> = {}) {
  const evaluate = (value: string): string =>
    value.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name) => inputs[name] ?? ACTION.inputs[name].default ?? '');
  const env = Object.entries<string>(STEP.env).map(([name, value]) => [name, evaluate(value)]);
  return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', STEP.run], {
    cwd: path.resolve(workspace, evaluate(STEP['working-directory'])),
    env: { ...process.env, ...Object.fromEntries(env), GITHUB_ACTION_PATH: REPOSITORY },
    encoding: 'utf8',
  });
}

const annotatedFiles = (log: string): string[] => [...log.matchAll(/^::warning .*?file=([^,]*)/gm)].map((m) => m[1]);

describe('the GitHub Action', () => {
  const tempTree = useTempTrees();

  it('uses each input, and splices none into its script', () => {
    assert.doesNotMatch(STEP.run, /\$\{\{/);
    for (const name of Object.keys(ACTION.inputs)) assert.ok(JSON.stringify(STEP).includes(`inputs.${name} `), name);
  });

  it('annotates the findings, and fails', () => {
    const { status, stdout } = runAction(tempTree({ 'a.c': UNCHECKED_FOPEN }));
    assert.deepEqual([status, annotatedFiles(stdout)], [1, ['a.c']]);
  });

  it('passes options on', () => {
    const { status, stdout } = runAction(tempTree({ 'a.c': UNCHECKED_FOPEN }), { ignore: 'unchecked-result' });
    assert.deepEqual([status, stdout], [0, '']);
  });

  it('writes SARIF, with paths from the root of the repository', () => {
    const root = tempTree({ '.git/HEAD': '', 'src/a.c': UNCHECKED_FOPEN });
    const inputs = { 'working-directory': 'src', 'sarif-file': 'out/errlint.sarif', 'fail-on': 'never' };
    const { status, stdout } = runAction(root, inputs);
    assert.deepEqual([status, annotatedFiles(stdout)], [0, ['src/a.c']]);
    const { runs } = JSON.parse(readFileSync(path.join(root, 'src/out/errlint.sarif'), 'utf8'));
    assert.equal(runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri, 'src/a.c');
  });

  it('takes each line of paths as a name, never as shell code or an option', () => {
    const names = ['$(touch ran) a.c', '--fix'];
    const root = tempTree(Object.fromEntries([...names, 'other.c'].map((name) => [name, UNCHECKED_FOPEN])));
    assert.deepEqual(annotatedFiles(runAction(root, { paths: `${names.join('\n')}\n` }).stdout), names);
    assert.equal(existsSync(path.join(root, 'ran')), false);
  });

  it('logs trouble as plain text, with status 2', () => {
    const { status, stdout } = runAction(tempTree(), { paths: '##[error]gone.c' });
    assert.equal(status, 2);
    assert.match(stdout, /^::stop-commands::(.+)\nerrlint: ##\[error\]gone\.c: .+\n::\1::\n$/);
  });

  it('fails if the report cannot be written', () => {
    const { status, stdout } = runAction(tempTree({ 'a.c': '' }), { 'sarif-file': 'a.c/report.sarif' });
    assert.equal(status, 2);
    assert.match(stdout, /cannot write a\.c\/report\.sarif/);
  });
});
