import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { libraryContract, libraryFunctionNames } from '../../src/contracts/library';
import { libraryResultType } from '../../src/edits/writing/result-type';
import { COMPILERS, inFolder } from './compilers';

const CONTRACTS = libraryFunctionNames().flatMap((name) => libraryContract(name) ?? []);

/** The return type of each function that this system's headers declare, as gcc spells it. */
function declaredTypes(): Map<string, string> {
  const headers = [...new Set(CONTRACTS.flatMap(({ header }) => header ?? []))];
  const includes = headers.map((header) => `#if __has_include(<${header}>)\n#include <${header}>\n#endif\n`);
  const { stdout } = inFolder({ 'all.c': `#define _GNU_SOURCE\n${includes.join('')}` }, (cwd) =>
    spawnSync('sh', ['-c', 'gcc -w -fsyntax-only -aux-info all.txt all.c && cat all.txt'], {
      cwd,
      encoding: 'utf8',
      maxBuffer: Infinity,
    }),
  );
  const prototypes = stdout.matchAll(/\*\/ extern (.*?) ?(\w+) \(/g);
  return new Map(
    [...prototypes].map(([, type, name]) => [name, type.replace(/^__/, '').replace(/^long int$/, 'long')]),
  );
}

describe("the types that fixes give to the library's results", () => {
  let declared: Map<string, string>;
  before(function () {
    if (process.platform !== 'linux' || !COMPILERS.includes('gcc')) this.skip();
    declared = declaredTypes();
    assert.equal(declared.get('fopen'), 'FILE *');
  });

  it("agree with the system's headers", () => {
    const wrong = CONTRACTS.flatMap((contract) => {
      const [ours, theirs] = [libraryResultType(contract), declared.get(contract.name)];
      return ours && theirs && ours !== theirs ? `${contract.name}: ${ours}, not ${theirs}` : [];
    });
    assert.deepEqual(wrong, []);
  });

  it('are known wherever `< 0` could not see a failure', () => {
    const unsigned = CONTRACTS.filter(
      ({ name, result }) => result?.kind === 'count' && declared.get(name) === 'size_t',
    );
    assert.deepEqual(
      unsigned.filter((contract) => libraryResultType(contract) === undefined).map(({ name }) => name),
      [],
    );
  });
});
