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

  it('are none where hoisting a call would make it unconditional', async () => {
    assert.deepEqual(await offered('int f(int fd, char *p) { return fd && p[read(fd, p, 8)]; }'), []);
  });

  it('are none inside a macro', async () => {
    assert.deepEqual(await offered('#define GO(to) chdir(to)\nint f(void) { GO("a"); return 0; }'), []);
  });
});
