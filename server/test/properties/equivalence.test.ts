import assert from 'node:assert/strict';
import { RULES } from '../../src/rules/registry';
import { ruleFixtures } from '../support/fixtures';
import { projectOf } from '../support/lint';
import { REWRITES } from './rewrites';

const ALL_RULES = RULES.map((rule) => rule.name);
/** A suppression holds for a line, so what shares that line matters. */
const SUPPRESSION = /errlint-|NOLINT/;

async function findingsIn(files: Record<string, string>): Promise<string[]> {
  const project = await projectOf(files);
  return Object.keys(files)
    .flatMap((file) => project.lint(file, ALL_RULES).findings.map((one) => `${file} ${one.function} ${one.rule}`))
    .sort();
}

describe('the findings stay the same after', () => {
  const fixtures = ruleFixtures().filter(({ files }) => !Object.values(files).some((text) => SUPPRESSION.test(text)));
  for (const [title, rewrite] of Object.entries(REWRITES)) {
    it(title, async () => {
      const before: string[] = [];
      const after: string[] = [];
      for (const { name, files } of fixtures) {
        const rewritten = { ...files };
        for (const [file, text] of Object.entries(files)) rewritten[file] = await rewrite(text);
        if (Object.keys(files).every((file) => rewritten[file] === files[file])) continue;
        before.push(...(await findingsIn(files)).map((finding) => `${name} ${finding}`));
        after.push(...(await findingsIn(rewritten)).map((finding) => `${name} ${finding}`));
      }
      assert.ok(before.length > 50, `only ${before.length} findings were compared`);
      assert.deepEqual(after, before);
    });
  }
});
