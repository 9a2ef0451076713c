import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits } from '../../src/edits/apply';
import { FIXTURES, ruleFixtures } from '../support/fixtures';
import { DEFAULT_RULES, lintText } from '../support/lint';
import { COMPILERS, newComplaints } from './compilers';
import { fixFile, fixProject } from './fix-project';

const FIXES = path.join(FIXTURES, 'fixes');
/** `UPDATE_FIXES=1 npm test` rewrites each NAME.fixed.c, to be reviewed in the diff. */
const isUpdating = process.env.UPDATE_FIXES === '1';

async function findingsByRule(text: string, tested: string) {
  const { findings } = await lintText(text, [...DEFAULT_RULES, tested]);
  return (rule: string) => findings.filter((finding) => finding.rule === rule).length;
}

for (const rule of fs.readdirSync(FIXES)) {
  for (const name of fs.readdirSync(path.join(FIXES, rule)).filter((file) => !file.endsWith('.fixed.c'))) {
    describe(`the fixes of ${rule}/${name}`, () => {
      const original = fs.readFileSync(path.join(FIXES, rule, name), 'utf8');
      const reviewed = path.join(FIXES, rule, name.replace(/\.c$/, '.fixed.c'));
      let fixed: string;
      before(async () => {
        fixed = await fixFile(original, [rule]);
        if (isUpdating) fs.writeFileSync(reviewed, fixed);
      });

      it('give the reviewed result', () => {
        assert.notEqual(fixed, original);
        assert.equal(fixed, fs.readFileSync(reviewed, 'utf8'));
      });

      it('leave nothing for a second pass', async () => {
        assert.equal(await fixFile(fixed, [rule]), fixed);
      });

      it('keep CRLF line ends', async () => {
        assert.equal(await fixFile(original.replaceAll('\n', '\r\n'), [rule]), fixed.replaceAll('\n', '\r\n'));
      });

      it('each remove a finding and add none, the choices too', async () => {
        const before = await findingsByRule(original, rule);
        for (const fix of (await lintText(original, [rule])).findings.flatMap(({ fixes }) => fixes)) {
          const text = applyEdits(original, fix.edits);
          const after = await findingsByRule(text, rule);
          assert.ok(after(rule) < before(rule), `"${fix.title}" leaves its finding:\n${text}`);
          const added = DEFAULT_RULES.filter((other) => after(other) > before(other));
          assert.deepEqual(added, [], `"${fix.title}" adds ${added.join()}:\n${text}`);
        }
      });

      it('compile with no new warning, the choices too', async function () {
        if (COMPILERS.length === 0) this.skip();
        const choices = (await lintText(original, [rule])).findings
          .flatMap(({ fixes }) => fixes.slice(0, -1).filter(({ isChoice }) => isChoice))
          .map(({ edits }) => applyEdits(original, edits));
        for (const text of [fixed, ...choices])
          assert.deepEqual(newComplaints({ [name]: original }, { [name]: text }, name, name.startsWith('c89')), []);
      });
    });
  }
}

describe('the fixes of the rule fixtures', () => {
  for (const { name, files, expected } of ruleFixtures()) {
    if (expected.length === 0) continue;
    it(`settle and compile in ${name}`, async () => {
      const fixed = await fixProject(files);
      assert.deepEqual(await fixProject(fixed), fixed);
      for (const file of Object.keys(files).filter((file) => file.endsWith('.c') && fixed[file] !== files[file]))
        assert.deepEqual(newComplaints(files, fixed, file) ?? [], [], fixed[file]);
    });
  }
});
