import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { runCommandLine } from '../../src/cli/run';
import { type Tree, useTempTrees } from '../support/temp-tree';
import { WORD_RULES, wordLinter } from '../support/word-linter';

interface Surroundings {
  env?: Record<string, string>;
  isTerminal?: boolean;
  writeError?: Error;
}

async function runIn(cwd: string, args: string[], { env = {}, isTerminal = false, writeError }: Surroundings = {}) {
  const seen = { stdout: '', stderr: '', startedServer: false };
  const writeStdout = async (text: string | Uint8Array) => {
    if (writeError) throw writeError;
    seen.stdout += Buffer.from(text).toString();
  };
  const status = await runCommandLine(
    args,
    {
      env,
      cwd: () => cwd,
      readStdin: assert.fail,
      stdout: { isTerminal, write: writeStdout },
      stderr: { isTerminal, write: (text) => (seen.stderr += text) },
    },
    {
      version: '1.2.3',
      rules: WORD_RULES,
      loadEngine: async () => () => wordLinter,
      startLanguageServer: () => (seen.startedServer = true),
    },
  );
  return { status, ...seen };
}

describe('the command line', () => {
  const tree = useTempTrees();
  const run = (files: Tree, args: string[] = [], surroundings?: Surroundings) => runIn(tree(files), args, surroundings);

  describe('explain', () => {
    for (const [topic, answer] of [
      ['errno-clobbered', /^# errno-clobbered\n[^]*## Repaired/],
      ['fopen', /fopen\(\.\.\.\) == NULL/],
      ['ENOENT', /^# ENOENT/],
      ['2', /^# ENOENT/],
      ['-2', /^# ENOENT/],
    ] as const) {
      it(`answers ${topic} on stdout`, async () => {
        const { status, stdout, stderr } = await run({}, ['explain', topic]);
        assert.deepEqual([status, stderr], [0, '']);
        assert.match(stdout, answer);
      });
    }

    it('lists the rules when given no topic', async () => {
      assert.match((await run({}, ['explain'])).stdout, /On by default[^]*`wrong-check`[^]*Off by default/);
    });

    it('suggests the nearest name for an unknown word', async () => {
      for (const [typed, meant] of [
        ['errno-clobered', 'errno-clobbered'],
        ['enoent', 'ENOENT'],
        ['fclos', 'fclose'],
      ]) {
        const { status, stdout, stderr } = await run({}, ['explain', typed]);
        assert.deepEqual([status, stdout], [2, '']);
        assert.ok(stderr.includes(`did you mean '${meant}'?`), stderr);
      }
    });
  });

  describe('exit status', () => {
    it('is 0 for clean files, with nothing on stdout', async () => {
      const { status, stdout, stderr } = await run({ 'a.c': 'tidy' });
      assert.deepEqual([status, stdout, stderr], [0, '', 'No findings in 1 file.\n']);
    });

    it('is 1 for findings as severe as --fail-on', async () => {
      const statusOf = async (text: string, ...args: string[]) => (await run({ 'a.c': text }, args)).status;
      assert.equal(await statusOf('typo'), 1);
      assert.equal(await statusOf('typo', '--fail-on', 'warning'), 0);
      assert.equal(await statusOf('risky', '--fail-on', 'warning'), 1);
      assert.equal(await statusOf('risky', '--fail-on', 'never'), 0);
    });

    it('is 2 for an unreadable path, which is named while the rest is linted', async () => {
      const { status, stdout, stderr } = await run({ 'a.c': 'typo' }, ['--format=gcc', 'gone.c', 'a.c']);
      assert.equal(status, 2);
      assert.equal(stderr, 'errlint: gone.c: no such file or directory\n');
      assert.equal(stdout, 'a.c:1:1: note: found [typo]\n');
    });

    it('is 2 when the engine throws on one file, and the rest is linted', async () => {
      const { status, stdout, stderr } = await run({ 'a.c': 'crash', 'b.c': 'typo' });
      assert.equal(status, 2);
      assert.match(stderr, /^errlint: a\.c: internal error: the engine crashed$/m);
      assert.match(stdout, /^b\.c:1:1:/);
    });

    it('is 2 when stdout fails, but not when its reader has left', async () => {
      const failing = (code: string) => ({ writeError: Object.assign(new Error(code), { code }) });
      const closed = await run({ 'a.c': 'typo' }, [], failing('EPIPE'));
      assert.deepEqual([closed.status, closed.stderr], [1, '']);
      const broken = await run({}, ['--help'], failing('EIO'));
      assert.deepEqual([broken.status, broken.stderr], [2, 'errlint: cannot write to stdout: EIO\n']);
    });
  });

  describe('what is not linted', () => {
    it('is a notice for an odd file in a folder, and an error for one that is named', async () => {
      const root = tree({ 'binary.c': new Uint8Array(9) });
      execFileSync('mkfifo', [path.join(root, 'fifo.c')]);
      const found = await runIn(root, []);
      assert.equal(found.status, 0);
      assert.match(found.stderr, /binary\.c: skipped: binary file.*\n.*fifo\.c: skipped: not a regular file/);
      const named = await runIn(root, ['binary.c', 'fifo.c']);
      assert.equal(named.status, 2);
      assert.match(named.stderr, /binary\.c: binary file.*\n.*fifo\.c: not a regular file/);
    });

    it('says when there is no C file, or no rule', async () => {
      assert.equal((await run({ 'a.txt': '' })).stderr, 'errlint: no C files found in .\n');
      assert.match((await run({ 'a.c': '' }, ['--ignore', 'all'])).stderr, /no rule is selected/);
    });

    it('counts a function that does not parse, and names it under --verbose', async () => {
      const files = { 'a.c': '\n skip:syntax' };
      assert.equal(
        (await run(files)).stderr,
        'No findings in 1 file.\nSkipped 1 function; --verbose says which and why.\n',
      );
      assert.match((await run(files, ['--verbose'])).stderr, /^errlint: a\.c:2:2: skipped `f`: the reason$/m);
    });

    it('always names a function past a limit, and fails only for an internal error', async () => {
      const limit = await run({ 'a.c': 'skip:limit' }, ['--format=json']);
      assert.deepEqual([limit.status, limit.stderr], [0, 'errlint: a.c:1:1: skipped `f`: the reason\n']);
      const fault = await run({ 'a.c': 'skip:internal-error' }, ['--format=json']);
      assert.deepEqual(
        [fault.status, fault.stderr],
        [2, 'errlint: a.c:1:1: skipped `f`: internal error: the reason\n'],
      );
    });
  });

  describe('rule selection', () => {
    for (const [args, expected] of [
      ['', 'typo risky'],
      ['--select fussy,typo', 'typo fussy'],
      ['--select typo --select risky', 'typo risky'],
      ['--extend-select fussy', 'typo risky fussy'],
      ['--ignore typo --select all', 'risky fussy'],
    ]) {
      it(`runs ${expected} given '${args}'`, async () => {
        const { stdout } = await run({ 'a.c': 'typo risky fussy' }, `--format=gcc ${args}`.trim().split(' '));
        assert.equal(stdout.match(/(?<=\[)\w+/g)?.join(' '), expected);
      });
    }
  });

  describe('fixing', () => {
    it('says how many findings each flag would fix', async () => {
      const { stderr } = await run({ 'a.c': 'typo typo risky' });
      assert.equal(
        stderr,
        '3 findings in 1 file.\n2 can be fixed with --fix.\n1 more can be fixed with --fix --unsafe-fixes.\n',
      );
    });

    it('applies unsafe fixes only on request, and reports what remains', async () => {
      const root = tree({ 'a.c': 'typo risky' });
      const safe = await runIn(root, ['--fix', '--format=gcc']);
      assert.deepEqual([safe.status, safe.stdout], [1, 'a.c:1:6: warning: found [risky]\n']);
      const unsafe = await runIn(root, ['--fix', '--unsafe-fixes']);
      assert.deepEqual([unsafe.status, unsafe.stderr], [0, 'Applied 2 fixes.\nNo findings in 1 file.\n']);
    });
  });

  describe('colour', () => {
    const cases: [string[], Surroundings, boolean][] = [
      [[], {}, false],
      [[], { isTerminal: true }, true],
      [[], { isTerminal: true, env: { NO_COLOR: '1' } }, false],
      [[], { isTerminal: true, env: { NO_COLOR: '' } }, true],
      [[], { isTerminal: true, env: { TERM: 'dumb' } }, false],
      [[], { env: { FORCE_COLOR: '1' } }, true],
      [['--color=always'], { env: { NO_COLOR: '1' } }, true],
      [['--color=never'], { isTerminal: true }, false],
      [['--format=json'], { isTerminal: true }, false],
    ];
    for (const [args, surroundings, isColored] of cases) {
      it(`is ${isColored ? 'on' : 'off'} for ${JSON.stringify([...args, surroundings])}`, async () => {
        const { stdout, stderr } = await run({ 'a.c': 'typo' }, args, surroundings);
        assert.equal((stdout + stderr).includes('\x1b['), isColored);
      });
    }
  });

  describe('arguments', () => {
    it('prints help, with the rules, and the version', async () => {
      const help = await run({}, ['--help']);
      assert.equal(help.status, 0);
      assert.match(help.stdout, /^Usage: errlint .*--unsafe-fixes.*fussy +Finds "fussy" \(off by default\)/s);
      assert.equal((await run({}, ['--version'])).stdout, 'errlint 1.2.3\n');
    });

    it('starts the language server, and prints nothing', async () => {
      for (const args of [['lsp'], ['lsp', '--stdio', '--clientProcessId=1']]) {
        assert.deepEqual(await run({}, args), { status: 0, stdout: '', stderr: '', startedServer: true });
      }
    });

    it('takes odd names for paths', async () => {
      const { stdout } = await run({ '-x.c': 'typo', 'lsp/a.c': 'typo' }, ['--format=gcc', '--', './lsp', '-x.c']);
      assert.match(stdout, /^-x\.c:.*\nlsp\/a\.c:/);
    });

    for (const [args, message] of [
      ['--select typo,riksy', /unknown rule 'riksy'; did you mean 'risky'\?/],
      ['--ignore FRAG', /did you mean 'fragile'\?/],
      ['--extend-select xyzzy-plugh', /the rules are typo, risky, fussy, fragile/],
      ['--select=', /expected rule names/],
      ['--format xml', /'xml' is invalid.*pretty, gcc, json/],
      ['--fxi', /unknown option '--fxi' \(Did you mean --fix\?\)/],
      ['--unsafe-fixes', /--unsafe-fixes needs --fix/],
      ['--\x1b[2J', /unknown option '--\\x1b\[2J'/],
    ] as const) {
      it(`refuses ${JSON.stringify(args)} with status 2`, async () => {
        const { status, stdout, stderr } = await run({ 'a.c': 'typo' }, args.split(' '));
        assert.deepEqual([status, stdout], [2, '']);
        assert.match(stderr, message);
      });
    }
  });
});
