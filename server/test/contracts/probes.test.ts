import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { type Contract, overwritesErrno } from '../../src/contracts/contract';
import { libraryContract } from '../../src/contracts/library';
import { parseContract } from '../../src/contracts/notation';
import { inFolder } from '../fixes/compilers';

/** One line of the output of probes.c. */
interface Probe {
  readonly name: string;
  readonly outcome: 'failure' | 'success';
  readonly result: number;
  readonly errno: number;
  /** The error that the call was set up to meet, or 0 if the function has no number for it. */
  readonly expected: number;
  readonly isErrnoUntouched: boolean;
}

function runProbes(): Probe[] {
  const output = inFolder({}, (cwd) => {
    // Without built-ins every call reaches the library. The bad arguments are meant, so warnings are not wanted.
    execFileSync('gcc', ['-fno-builtin', '-w', '-pthread', '-o', 'probes', path.join(__dirname, 'probes.c'), '-ldl'], {
      cwd,
    });
    return execFileSync(path.join(cwd, 'probes'), { cwd, encoding: 'utf8' });
  });
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Probe);
}

/** How a real call contradicts the contract, if it does. */
function contradiction(probe: Probe, contract: Contract): string | undefined {
  const { outcome, result, errno, expected, isErrnoUntouched } = probe;
  const kind = contract.result?.kind;
  if (outcome === 'failure' && !kind) return 'it failed, and is said not to';
  if (kind !== 'any' && contract.result?.[outcome].has(result) === false) return `${result} is no ${outcome}`;

  if (outcome === 'failure' && contract.errno !== 'unset')
    return errno === expected ? undefined : `errno is ${errno}, not ${expected}`;
  if (kind === 'error-number' && result !== expected) return `it returned ${result}, not ${expected}`;
  const mustSpareErrno = !overwritesErrno(contract) || contract.errno === 'signals';
  return mustSpareErrno && !isErrnoUntouched ? `it changed errno to ${errno}` : undefined;
}

describe('the contract table, against the C library', () => {
  let probes: Probe[];
  before(function () {
    if (process.platform !== 'linux') this.skip();
    probes = runProbes();
  });

  it('is tried on the failures of at least 150 functions', () => {
    const failed = new Set(probes.filter(({ outcome }) => outcome === 'failure').map(({ name }) => name));
    assert.ok(failed.size >= 150, `only ${failed.size}`);
  });

  it('agrees with each result, and with errno', () => {
    const contradictions = probes.flatMap((probe) => {
      const contract = libraryContract(probe.name);
      const found = contract ? contradiction(probe, contract) : 'it has no row';
      return found === undefined ? [] : [`${probe.name}: ${found}`];
    });
    assert.deepEqual(contradictions, []);
  });

  for (const [name, notation, expected] of [
    ['mmap', 'pointer', /-1 is no failure/],
    ['pthread_join', 'status', /is no failure/],
    ['posix_fallocate', 'nonzero', /errno is \d+, not/],
    ['fopen', 'pointer no-errno', /changed errno/],
    ['close', 'pure', /said not to/],
  ] as const) {
    it(`would catch ${name} described as "${notation}"`, () => {
      const probe = probes.find((candidate) => candidate.name === name);
      assert.ok(probe);
      assert.match(contradiction(probe, parseContract(name, notation, 'library')) ?? '', expected);
    });
  }
});
