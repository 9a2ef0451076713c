import assert from 'node:assert/strict';
import { lintText } from '../support/lint';

async function offered(code: string) {
  const { findings } = await lintText(`#include <errno.h>\n#include <stdio.h>\n#include <unistd.h>\n${code}\n`);
  assert.equal(findings.length, 1);
  return findings[0].fixes.map(
    ({ title, safe, isChoice }) => `${isChoice ? 'choice' : safe ? 'safe' : 'unsafe'}: ${title}`,
  );
}

describe('the fixes on offer', () => {
  it('put the repair before the cast to void', async () => {
    assert.deepEqual(await offered('int f(void) { chdir("a"); return 0; }'), [
      'unsafe: Test the result of chdir and return -1',
      'choice: Ignore the result of chdir on purpose',
    ]);
  });

  it('are choices where the function has no way to fail', async () => {
    assert.deepEqual(await offered('void f(int *done) { chdir("a"); *done = 1; }'), [
      'choice: Test the result of chdir and return',
      'choice: Test the result of chdir and exit',
      'choice: Ignore the result of chdir on purpose',
    ]);
  });

  it('are choices where 1 may be the failure', async () => {
    assert.match((await offered('int f(void) { chdir("a"); return 1; }'))[0], /^choice/);
  });

  it('are safe where they only keep errno', async () => {
    assert.deepEqual(await offered('void f(int fd) { if (fsync(fd) != 0) { close(fd); perror("f"); } }'), [
      'safe: Save errno before close',
    ]);
  });

  it('are choices where a return would skip what may be clean-up', async () => {
    assert.deepEqual(await offered('int f(void) { struct job *job = start(); chdir("a"); end(job); return 0; }'), [
      'choice: Test the result of chdir and return -1, cleaning up job',
      'choice: Test the result of chdir and return -1',
      'choice: Ignore the result of chdir on purpose',
    ]);
  });

  it("are choices where `return 1` may be a predicate's yes", async () => {
    const [first] = await offered('int f(int n) { if (n > 2) return 1; chdir("a"); return 0; }');
    assert.match(first, /^choice: .* return -1$/);
  });

  it('follow a `return 1` that comes with a complaint', async () => {
    const [first] = await offered('int f(int n) { if (n) { fputs("no", stderr); return 1; } chdir("a"); return 0; }');
    assert.match(first, /^unsafe: .* return 1$/);
  });

  it('are choices where a comment says that the failure is ignored', async () => {
    const commented = async (comment: string) =>
      (await offered(`int f(void)\n{\n  /* ${comment} */\n  int *n = malloc(4);\n  return *n = 0;\n}`))[0];
    assert.match(await commented('Ignore any error here.'), /^choice/);
    assert.match(await commented('Do not ignore errors here.'), /^unsafe/);
  });

  it("are choices where a return would leak a block from the project's allocator", async () => {
    const [first] = await offered(
      'int f(struct job **out) { struct job *job = job_new(); chdir("a"); *out = job; return 0; }',
    );
    assert.equal(first, 'choice: Test the result of chdir and return -1, leaving job for you to free');
  });

  it('are choices where the branches hand the caller different codes', async () => {
    const [first] = await offered(`char *f(char *s, int *why) {
      if (!s) { *why = NO_TEXT; return NULL; }
      if (!*s) { *why = EMPTY; return NULL; }
      chdir(s);
      return s;
    }`);
    assert.match(first, /^choice/);
  });

  it('are choices where they would part suppressed code from its comment', async () => {
    const repairOf = async (lines: string) => (await offered(`int f(int fd)\n{\n  ${lines}\n  return 0;\n}`))[0];
    const code = 'chdir("a"); write(fd, "x", 1);';
    assert.match(await repairOf(`// errlint-disable-next-line unchecked-write\n  ${code}`), /^choice/);
    // This comment stays beside the write.
    assert.match(await repairOf(`${code} // errlint-disable-line unchecked-write`), /^unsafe/);
  });

  it('are none where a restored errno would hide the error of a later call', async () => {
    const afterRetries = (retries: string) =>
      offered(`void f(int fd, int tries) {
          if (fsync(fd) == 0) return;
          if (close(fd), tries > 0) {
            ${retries}
            perror("a");
          }
        }`);
    assert.deepEqual(await afterRetries(''), ['safe: Save errno before close']);
    assert.deepEqual(await afterRetries('while (--tries) if (chdir("a") == 0) return;'), []);
  });

  it('are none in the header of a loop, which runs more than once', async () => {
    assert.deepEqual(await offered('int f(int fd, char *p) { while (p[read(fd, p, 8)]) p++; return 0; }'), []);
  });

  it('are none where hoisting a call would make it unconditional', async () => {
    assert.deepEqual(await offered('int f(int fd, char *p) { return fd && p[read(fd, p, 8)]; }'), []);
  });

  it('are none inside a macro', async () => {
    assert.deepEqual(await offered('#define GO(to) chdir(to)\nint f(void) { GO("a"); return 0; }'), []);
  });
});
