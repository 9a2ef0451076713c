import assert from 'node:assert/strict';
import { RULES } from '../../src/rules/registry';
import { LineMap } from '../../src/text/line-map';
import { ruleFixtures } from '../support/fixtures';
import { DEFAULT_RULES, projectOf } from '../support/lint';

const RULE_NAMES = RULES.map((rule) => rule.name);

describe('annotated fixtures', () => {
  const fixtures = ruleFixtures();

  for (const { name, group, files, expected } of fixtures) {
    it(name, async () => {
      const project = await projectOf(files);
      const rules = [...DEFAULT_RULES, ...RULE_NAMES.filter((rule) => rule === group)];
      const actual = Object.keys(files).flatMap((file) => {
        const { findings, skipped } = project.lint(file, rules);
        assert.deepEqual(skipped, [], `${file} has a function that was not analysed`);
        const lines = new LineMap(files[file]);
        return findings.map((finding) => `${file}:${lines.positionAt(finding.start).line} ${finding.rule}`);
      });
      assert.deepEqual(actual.sort(), expected);
    });
  }

  it('cover every rule', () => {
    const marked = new Set(fixtures.flatMap(({ expected }) => expected.map((mark) => mark.split(' ')[1])));
    assert.deepEqual([...marked].sort(), RULE_NAMES.toSorted());
  });
});
