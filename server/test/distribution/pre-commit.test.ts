import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { UNCLEARED_ERRNO } from '../lsp/samples';
import { useTempTrees } from '../support/temp-tree';

const REPOSITORY = path.join(__dirname, '../../..');

describe('the pre-commit hook', () => {
  const tempTree = useTempTrees();

  it('has an entry that runs as a script, with its arguments and the status of the command', () => {
    const [hook] = parse(readFileSync(path.join(REPOSITORY, '.pre-commit-hooks.yaml'), 'utf8'));
    const cwd = tempTree({ 'a.c': UNCLEARED_ERRNO });
    const run = (...args: string[]) => spawnSync(path.join(REPOSITORY, hook.entry), args, { cwd, encoding: 'utf8' });

    const { status, stdout } = run('a.c');
    assert.equal(status, 1);
    assert.match(stdout, /errno-not-cleared/);
    assert.equal(run('--fix', 'a.c').status, 0);
    assert.match(readFileSync(path.join(cwd, 'a.c'), 'utf8'), /errno = 0;/);
  });
});
