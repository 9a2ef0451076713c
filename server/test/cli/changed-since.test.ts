import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { errlint, functionOf, placesIn } from '../support/command-line';
import { type Tree, useTempTrees } from '../support/temp-tree';

const [F, G] = [functionOf('f', 'chdir(p);'), functionOf('g', 'chdir(p);')];
const SINCE = ['--changed-since', 'HEAD'];
const reader = (...between: string[]) =>
  functionOf('r', 'FILE *in = fopen(p, "r");', ...between, 'use(fgetc(in));', 'fclose(in);');

describe('--changed-since', () => {
  const tree = useTempTrees();
  function repository(files: Tree) {
    const root = tree(files);
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    const git = (...args: string[]) =>
      execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: root, stdio: 'pipe' });
    git('init', '--initial-branch=main');
    git('add', '.');
    git('commit', '-m', 'Start');
    return { root, git, write: (name: string, text: string) => writeFileSync(path.join(root, name), text) };
  }

  it('keeps findings on new lines and in untracked files, from any folder', async () => {
    const { root, write } = repository({ 'src/é a.c': F, 'src/same.c': F });
    assert.equal((await errlint(root, SINCE)).stderr, 'errlint: no C files changed since HEAD\n');
    write('src/é a.c', G + F.replaceAll('\n', '\r\n'));
    write('src/new.c', F);
    assert.deepEqual(await placesIn(path.join(root, 'src'), SINCE), ['new.c:3', 'é a.c:3']);
  });

  it('keeps a finding whose evidence changed, or whose check was removed', async () => {
    const { root, write } = repository({ 'a.c': reader(), 'b.c': reader('if (!in) return;'), 'c.c': reader('') });
    write('a.c', reader().replace('use(', 'take('));
    write('b.c', reader());
    write('c.c', reader());
    assert.deepEqual(await placesIn(root, SINCE), ['a.c:3', 'b.c:3']);
  });

  it('follows a renamed file, and leaves out what the other branch did since', async () => {
    const { root, git, write } = repository({ 'a.c': F + G, 'b.c': F });
    git('branch', 'topic');
    write('b.c', '');
    git('commit', '-am', 'Mend b.c');
    git('switch', 'topic');
    git('mv', 'a.c', 'moved.c');
    write('moved.c', F + G + functionOf('h', 'chdir("/");'));
    assert.deepEqual(await placesIn(root, ['--changed-since', 'main']), ['moved.c:11']);
  });

  it('limits --fix to the changed lines, and applies to stdin', async () => {
    const { root, write } = repository({ 'a.c': F });
    assert.deepEqual(await placesIn(root, [...SINCE, '--stdin-filename=a.c'], F + G), ['a.c:7']);
    write('a.c', G + F);
    assert.equal((await errlint(root, [...SINCE, '--fix', '--unsafe-fixes'])).status, 0);
    const fixed = readFileSync(path.join(root, 'a.c'), 'utf8');
    assert.ok(fixed.endsWith(F) && !fixed.includes(G), fixed);
  });

  it('refuses an unknown revision, and never takes one for an option', async () => {
    const { root } = repository({ 'a.c': F });
    for (const revision of ['mian', '--output=written']) {
      const { status, stderr } = await errlint(root, [`--changed-since=${revision}`]);
      assert.equal(status, 2);
      assert.ok(stderr.includes(`git knows no commit '${revision}'`), stderr);
    }
    assert.ok(!existsSync(path.join(root, 'written')));
  });

  it('needs a repository', async () => {
    const { status, stderr } = await errlint(tree({ 'a.c': F }), SINCE);
    assert.deepEqual([status, stderr], [2, 'errlint: --changed-since: a.c is not in a git repository\n']);
  });
});
