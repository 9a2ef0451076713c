import assert from 'node:assert/strict';
import { RULES } from '../../src/rules/registry';
import type { Rule } from '../../src/rules/rule';
import { lintText } from '../support/lint';

const TEXT = 'void first(void) { chdir("/"); }\nvoid second(void) { chdir("/"); }\n';

/** Lints with part of one rule replaced by a faulty one. */
async function lintWith(fault: Partial<Rule>): Promise<{ found: unknown[]; skipped: string[] }> {
  const rule = RULES.find(({ name }) => name === 'errno-clobbered') ?? assert.fail();
  const { check, checkFile } = rule;
  Object.assign(rule, fault);
  try {
    const { findings, skipped } = await lintText(TEXT);
    return {
      found: findings.map((finding) => finding.function),
      skipped: skipped.map(({ name, cause, reason }) => `${name} (${cause}): ${reason}`),
    };
  } finally {
    Object.assign(rule, { check, checkFile });
  }
}

function fail(): never {
  throw new TypeError('oops');
}

describe('an internal error', () => {
  it('in one function costs that function', async () => {
    assert.deepEqual(await lintWith({ check: ({ source }) => (source.name === 'first' ? fail() : []) }), {
      found: ['second'],
      skipped: ['first (internal-error): TypeError: oops'],
    });
  });

  it('in a check of the whole file costs that check', async () => {
    assert.deepEqual(await lintWith({ checkFile: fail }), {
      found: ['first', 'second'],
      skipped: ['errno-clobbered (internal-error): TypeError: oops'],
    });
  });
});
