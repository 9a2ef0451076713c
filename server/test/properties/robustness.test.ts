import assert from 'node:assert/strict';
import { RULES } from '../../src/rules/registry';
import { ruleFixtures } from '../support/fixtures';
import { projectOf } from '../support/lint';
import { seeded } from '../support/random';
import { mutated, truncated } from './mutations';

const ALL_RULES = RULES.map((rule) => rule.name);
const DAMAGE = [truncated, mutated, mutated, mutated, mutated, mutated];

describe('damaged C gives no internal error, and no place outside the text', () => {
  for (const { name, files } of ruleFixtures()) {
    it(name, async () => {
      const random = seeded(11);
      for (const damage of DAMAGE) {
        const file = random.pick(Object.keys(files));
        const current = { ...files, [file]: mutated(damage(files[file], random), random) };
        const project = await projectOf(current);
        for (const [other, text] of Object.entries(current)) {
          const { findings, skipped } = project.lint(other, ALL_RULES);
          const spans = findings.flatMap((finding) => [
            finding,
            ...finding.related,
            ...finding.fixes.flatMap(({ edits }) => edits),
          ]);
          const faults = [
            ...skipped.filter(({ cause }) => cause === 'internal-error'),
            ...spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)),
          ];
          assert.deepEqual(faults, [], `${other}, with ${file} as:\n${current[file]}`);
        }
      }
    });
  }
});
