import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { constants } from 'node:os';
import { ERRNO_NAMES, isErrnoName, portableErrnoName, portableErrnoNumber } from '../../src/contracts/errno-names';

describe('errno names', () => {
  it("include all that this system's errno.h defines", () => {
    const macros = execFileSync('gcc', ['-E', '-dM', '-'], { input: '#include <errno.h>\n', encoding: 'utf8' });
    const names = [...macros.matchAll(/^#define (E[A-Z0-9]+) /gm)].map(([, name]) => name);
    assert.ok(names.includes('ENOENT'));
    // The BSDs' ELAST is a bound, and no error.
    const missing = names.filter((name) => name !== 'ELAST' && !isErrnoName(name));
    assert.deepEqual(missing, []);
  });

  it('each have a sentence for a meaning', () => {
    const entries = [...ERRNO_NAMES.values()];
    const malformed = entries.filter(({ name, meaning }) => !/^E[A-Z0-9]+ [A-Z].*\.$/.test(`${name} ${meaning}`));
    assert.deepEqual(malformed, []);
  });

  it("have this system's numbers wherever they have one", () => {
    const numbered = Object.entries(constants.errno).filter(([name]) => portableErrnoNumber(name) !== undefined);
    assert.ok(numbered.length > 30);
    for (const [name, value] of numbered) assert.equal(portableErrnoName(value), name);
  });

  it('have no number where platforms differ', () => {
    for (const value of [-1, 0, 11, 35, 110]) assert.equal(portableErrnoName(value), undefined);
    for (const name of ['EAGAIN', 'EDEADLK', 'ETIMEDOUT']) assert.equal(portableErrnoNumber(name), undefined);
  });
});
