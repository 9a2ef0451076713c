import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { RULES } from '../../src/rules/registry';
import { inFolder } from '../fixes/compilers';
import { DEFAULT_RULES, lintText } from '../support/lint';

async function rulesFiredBy(example: string, rule: string): Promise<string[]> {
  const { findings, skipped } = await lintText(`${example}\n`, [...DEFAULT_RULES, rule]);
  assert.deepEqual(skipped, []);
  return findings.map((finding) => finding.rule);
}

function assertAllCompile(kind: 'faulty' | 'repaired', flags: readonly string[]): void {
  const files = Object.fromEntries(RULES.map(({ name, documentation }) => [`${name}.c`, `${documentation[kind]}\n`]));
  const { status, stderr } = inFolder(files, (cwd) =>
    spawnSync('gcc', ['-fsyntax-only', ...flags, ...Object.keys(files)], { cwd, encoding: 'utf8' }),
  );
  assert.equal(status, 0, stderr);
}

describe("the examples in the rules' documentation", () => {
  for (const { name, documentation } of RULES) {
    it(`${name}: the faulty one gives the finding`, async () => {
      const fired = await rulesFiredBy(documentation.faulty, name);
      assert.ok(fired.includes(name), `found: ${fired.join(', ') || 'nothing'}`);
    });

    it(`${name}: the repaired one gives no finding`, async () => {
      assert.deepEqual(await rulesFiredBy(documentation.repaired, name), []);
    });
  }

  it('compile where faulty', () => {
    assertAllCompile('faulty', ['-Werror=implicit-function-declaration']);
  });

  it('compile without a warning where repaired', () => {
    assertAllCompile('repaired', ['-Wall', '-Wextra', '-Werror']);
  });
});
