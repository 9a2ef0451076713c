import assert from 'node:assert/strict';
import { applyFixes } from '../../src/edits/apply';
import { RULES } from '../../src/rules/registry';
import { ruleFixtures } from '../support/fixtures';
import { projectOf } from '../support/lint';
import { parseAll } from './bodies';
import { REWRITES } from './rewrites';

const ALL_RULES = RULES.map((rule) => rule.name);

async function readableFunctions(text: string): Promise<string[]> {
  const functions = await parseAll(text);
  return functions
    .filter(({ parsed }) => 'bodies' in parsed && parsed.isComplete)
    .map(({ definition }) => definition.name);
}

describe('each fix on offer leaves C that parses', () => {
  const layouts = { 'as written': (text: string) => text, ...REWRITES };
  for (const layout of ['as written', 'joining lines', 'adding comments'] as const) {
    it(layout, async () => {
      let applied = 0;
      for (const { name, files } of ruleFixtures()) {
        for (const [file, original] of Object.entries(files)) {
          const text = await layouts[layout](original);
          const before = await readableFunctions(text);
          const { findings } = (await projectOf({ ...files, [file]: text })).lint(file, ALL_RULES);
          for (const fix of findings.flatMap(({ fixes }) => fixes)) {
            const fixed = applyFixes(text, [fix]).text;
            const after = await readableFunctions(fixed);
            const broken = before.filter((readable) => !after.includes(readable));
            assert.deepEqual(broken, [], `${name}, after "${fix.title}":\n${fixed}`);
            applied++;
          }
        }
      }
      assert.ok(applied > 100, `only ${applied} fixes were tried`);
    });
  }
});
