import assert from 'node:assert/strict';
import { RULES } from '../../src/rules/registry';
import { ruleFixtures } from '../support/fixtures';
import { projectOf } from '../support/lint';
import { seeded } from '../support/random';

const ALL_RULES = RULES.map((rule) => rule.name);
const EDITS_PER_FIXTURE = 6;
const STATEMENTS = [
  '',
  '/* note */',
  'close(3);',
  'errno = 0;',
  'exit(1);',
  'perror("x");',
  'puts("x");',
  'return;',
  '{',
  'x =',
];

/** Replaces, or adds to, one of the lines that stand inside functions. */
function edited(text: string, random: ReturnType<typeof seeded>) {
  const lines = text.split('\n');
  const index = random.pick(lines.flatMap((line, at) => (/^ +\S.*;$/.test(line) ? [at] : []))) ?? 0;
  const statement = `    ${random.pick(STATEMENTS)}`;
  lines.splice(index, random.below(2), statement);
  return lines.join('\n');
}

describe('incremental results equal a fresh lint', () => {
  const random = seeded(7);
  for (const { name, files } of ruleFixtures()) {
    it(name, async () => {
      const current = { ...files };
      const names = Object.keys(current);
      const project = await projectOf(current);
      for (let step = 0; step < EDITS_PER_FIXTURE; step++) {
        for (const file of names) project.lint(file, ALL_RULES);
        const file = random.pick(names);
        // Every third edit starts again from the fixture, which undoes a break.
        project.change(file, edited(step % 3 === 0 ? files[file] : current[file], random));
        const fresh = await projectOf({ ...current });
        for (const other of names)
          assert.deepEqual(
            project.lint(other, ALL_RULES),
            fresh.lint(other, ALL_RULES),
            `${other}, with ${file} as:\n${current[file]}`,
          );
      }
    });
  }
});
