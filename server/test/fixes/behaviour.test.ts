import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { COMPILERS, inFolder } from './compilers';
import { fixFile } from './fix-project';

const HEADERS =
  '#include <errno.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>\n\n';

/** Builds the program, and runs it once with each of the shell's `tails`: arguments and redirections. */
function run(source: string, tails: readonly string[]) {
  return inFolder({ 'main.c': source }, (cwd) => {
    execFileSync(COMPILERS[0], ['-w', '-o', 'main', 'main.c'], { cwd });
    return tails.map((tail) => {
      const { status, stdout, stderr } = spawnSync('sh', ['-c', `./main ${tail}`], { cwd, encoding: 'utf8' });
      return { status, stdout, stderr };
    });
  });
}

/** The runs under the fault before and after the fix. The healthy runs must not differ. */
function underFault(body: string, fault: string, ...healthy: string[]) {
  return programUnderFault(`int main(int argc, char **argv)\n{${body}\n}\n`, fault, ...healthy);
}

async function programUnderFault(functions: string, fault: string, ...healthy: string[]) {
  const source = HEADERS + functions;
  const [before, ...healthyBefore] = run(source, [fault, ...healthy]);
  const [after, ...healthyAfter] = run(await fixFile(source), [fault, ...healthy]);
  assert.deepEqual(healthyAfter, healthyBefore);
  return { before, after };
}

describe('a fixed program under a real fault', () => {
  before(function () {
    if (COMPILERS.length === 0 || !fs.existsSync('/dev/full')) this.skip();
  });

  it('reports a full disk behind stdout', async () => {
    const { before, after } = await underFault('\n    puts("report");\n    return 0;', '>/dev/full', '');
    assert.equal(before.status, 0);
    assert.deepEqual(after, { status: 1, stdout: '', stderr: 'stdout: No space left on device\n' });
  });

  it('minds a closed stdout only if it wrote there', async () => {
    const body = `
    if (argc == 2) {
        puts(argv[1]);
        exit(0);
    }
    if (argc == 3)
        puts(argv[2]);
    return 0;`;
    const { before, after } = await underFault(body, 'word >&-', '>&-', 'word');
    assert.equal(before.status, 0);
    assert.deepEqual(after, { status: 1, stdout: '', stderr: 'stdout: Bad file descriptor\n' });
  });

  it('names a missing file instead of crashing', async () => {
    const body = `
    FILE *in = fopen(argv[1], "r");
    int byte = fgetc(in);
    fclose(in);
    return byte == EOF;`;
    const { before, after } = await underFault(body, 'missing', 'main.c');
    assert.notEqual(before.status, 1);
    assert.deepEqual(after, { status: 1, stdout: '', stderr: 'missing: No such file or directory\n' });
  });

  it('fails when a file cannot be written out', async () => {
    const body = `
    FILE *out = fopen(argv[1], "w");
    if (out == NULL)
        return 2;
    fputs("report", out);
    fclose(out);
    return 0;`;
    const { before, after } = await underFault(body, '/dev/full', 'saved && cat saved');
    assert.equal(before.status, 0);
    assert.equal(after.status, 2);
    assert.match(after.stderr, /No space left on device/);
  });

  it('notices a failed write that the close alone would hide', async () => {
    const body = `
    static char block[1 << 16];
    FILE *out = fopen(argv[1], "w");
    if (out == NULL)
        return 2;
    fwrite(block, 1, sizeof block, out);
    if (fclose(out) != 0)
        return 2;
    return 0;`;
    const { before, after } = await underFault(body, '/dev/full', 'saved && wc -c saved');
    assert.equal(before.status, 0);
    assert.equal(after.status, 2);
    assert.match(after.stderr, /No space left on device/);
  });

  it('releases what it holds at a new exit, and keeps errno for its caller', async () => {
    const program = `static int enter(const char *directory)
{
    FILE *in = fopen("main.c", "r");
    if (in == NULL)
        return -1;
    chdir(directory);
    fclose(in);
    return 0;
}

int main(int argc, char **argv)
{
    if (enter(argv[1]) != 0) {
        perror(argv[1]);
        return dup(0) == 3 ? 1 : 99;
    }
    return 0;
}
`;
    const { before, after } = await programUnderFault(program, 'missing', '.');
    assert.equal(before.status, 0);
    assert.deepEqual(after, { status: 1, stdout: '', stderr: 'missing: No such file or directory\n' });
  });

  it('moves a message to stderr word for word, percent signs too', async () => {
    const body = `
    if (chdir(argv[1]) != 0) {
        printf("100%% lost: %s\\n", strerror(errno));
        return 1;
    }
    return 0;`;
    const { before, after } = await underFault(body, 'missing', '.');
    assert.deepEqual(before, { status: 1, stdout: '100% lost: No such file or directory\n', stderr: '' });
    assert.deepEqual(after, { status: 1, stdout: '', stderr: before.stdout });
  });

  it('reports the first error when its clean-up fails too', async () => {
    const body = `
    if (chdir(argv[1]) != 0) {
        close(99);
        perror("chdir");
        return 1;
    }
    return 0;`;
    const { before, after } = await underFault(body, 'missing', '.');
    assert.equal(before.stderr, 'chdir: Bad file descriptor\n');
    assert.equal(after.stderr, 'chdir: No such file or directory\n');
  });
});
