import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { bin, version } from '../../../package.json';
import { useTempTrees } from '../support/temp-tree';

const REPOSITORY = path.join(__dirname, '../../..');
const CLI = path.join(REPOSITORY, bin.errlint);

const env = { ...process.env, FORCE_COLOR: undefined };
const errlint = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd, env, encoding: 'utf8' });

function findingsIn(cwd: string, ...args: string[]): string[] {
  const { findings } = JSON.parse(errlint(cwd, '--format', 'json', ...args).stdout);
  return findings.map((f: Record<string, string>) => `${f.path}:${f.line}:${f.column} ${f.rule}`);
}

/** One finding, with a safe fix, on the line of the comment. */
const parseNumber = (comment: string) => `#include <errno.h>
#include <stdlib.h>

long parse(const char *text)
{
    long value;

    value = strtol(text, NULL, 10);
    /* ${comment} */ if (errno != 0)
        return -1;
    return value;
}
`;

describe('the built errlint command', () => {
  const tree = useTempTrees();

  it('runs through a link, as npm installs it', () => {
    const link = path.join(tree(), 'errlint');
    symlinkSync(CLI, link);
    assert.equal(execFileSync(link, ['--version'], { encoding: 'utf8' }), `errlint ${version}\n`);
  });

  it('prints for the example what the README shows', () => {
    const shown = /```text\n(examples\/.*?)```/s.exec(readFileSync(path.join(REPOSITORY, 'README.md'), 'utf8'));
    const { status, stdout } = errlint(REPOSITORY, 'examples');
    assert.equal(status, 1);
    assert.ok(shown && stdout.includes(shown[1]), stdout);
  });

  it('repairs the example into C that compiles and lints clean', () => {
    const root = tree({ 'save.c': readFileSync(path.join(REPOSITORY, 'examples/save.c')) });
    const { status, stdout } = errlint(root, '--fix', '--unsafe-fixes');
    assert.deepEqual([status, stdout], [0, '']);
    execFileSync('gcc', ['-Wall', '-Wextra', '-Werror', '-fsyntax-only', 'save.c'], { cwd: root });
    assert.equal(errlint(root, '--fix', '--unsafe-fixes').stderr, 'No findings in 1 file.\n');
  });

  it('gives a file the same findings alone and through its folder', () => {
    const root = tree({
      '.git/HEAD': '',
      '.gitignore': 'out/',
      'my src/é.c': parseNumber('x'),
      'out/b.c': parseNumber('x'),
    });
    assert.deepEqual(findingsIn(root), ['my src/é.c:9:17 errno-not-cleared']);
    assert.deepEqual(findingsIn(root, 'my src/é.c'), findingsIn(root));
  });

  it('names an unreadable path, lints the rest and ends with status 2', () => {
    const { status, stdout, stderr } = errlint(tree({ 'a.c': parseNumber('x') }), '--format=gcc', 'gone.c', 'a.c');
    assert.equal(status, 2);
    assert.equal(stderr, 'errlint: gone.c: no such file or directory\n');
    assert.match(stdout, /^a\.c:9:17: warning: .* \[errno-not-cleared\]$/m);
  });

  const withBytes = (bytes: string) => (source: string) => Buffer.from(source.replace('@', bytes), 'latin1');
  const SAVED_FORMS: Record<string, (source: string) => Buffer> = {
    'UTF-8 with a BOM and CRLF': (source) => Buffer.from(`\ufeff${source.replace('@', 'é').replaceAll('\n', '\r\n')}`),
    'lone CRs': (source) => Buffer.from(source.replaceAll('\n', '\r')),
    'UTF-16BE': (source) => Buffer.from(source.replace('@', '表'), 'utf16le').swap16(),
    'Latin-1': withBytes('\xe9'),
    GBK: withBytes('\xb1\xed'),
    'Shift-JIS': withBytes('\x95\x5c'),
  };
  for (const [name, save] of Object.entries(SAVED_FORMS)) {
    it(`reports and fixes a file saved with ${name}`, () => {
      const source = parseNumber('@');
      const root = tree({ 'a.c': save(source) });
      assert.deepEqual(findingsIn(root), ['a.c:9:17 errno-not-cleared']);
      assert.equal(errlint(root, '--fix').status, 0);
      const fixed = source.replace('    value = strtol', '    errno = 0;\n$&');
      assert.deepEqual(readFileSync(path.join(root, 'a.c')), save(fixed));
    });
  }

  it('ends quietly when its reader closes the pipe', async () => {
    const child = spawn(process.execPath, [CLI], { cwd: tree({ 'a.c': parseNumber('x') }), env });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([readAll(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [1, '']);
  });

  it('ends with status 2 when the disk is full', function () {
    if (!existsSync('/dev/full')) this.skip();
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, [CLI, '--help'], { stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    assert.deepEqual([status, String(stderr)], [2, 'errlint: cannot write to stdout: no space left on device\n']);
  });

  for (const args of [['lsp'], ['lsp', '--stdio']]) {
    it(`answers the protocol as \`errlint ${args.join(' ')}\``, async () => {
      const child = spawn(process.execPath, [CLI, ...args], { env });
      const params = { processId: null, rootUri: null, capabilities: {} };
      const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
      child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
      let received = '';
      child.stdout.on('data', (chunk) => {
        received += chunk;
        if (received.includes('"id":1')) child.stdin.end();
      });
      await once(child, 'close');
      assert.match(received, /^Content-Length: .*"codeActionProvider"/s);
    });
  }
});
