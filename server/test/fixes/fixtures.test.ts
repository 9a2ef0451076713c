import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, applyFixes } from '../../src/edits/apply';
import type { FileReport } from '../../src/rules/finding';
import { FIXTURES, ruleFixtures } from '../support/fixtures';
import { DEFAULT_RULES, lintText, projectOf } from '../support/lint';
import { COMPILERS, newComplaints } from './compilers';
import { fixFile, fixProject } from './fix-project';

const FIXES = path.join(FIXTURES, 'fixes');
/** `UPDATE_FIXES=1 npm test` rewrites each NAME.fixed.c, to be reviewed in the diff. */
const isUpdating = process.env.UPDATE_FIXES === '1';

async function findingsByRule(text: string, tested: string) {
  const { findings } = await lintText(text, [...DEFAULT_RULES, tested]);
  return (rule: string) => findings.filter((finding) => finding.rule === rule).length;
}

/** The text after each fix on offer, the choices and the second best too. */
function withEachFix(text: string, { findings }: FileReport) {
  return [...new Set(findings.flatMap(({ fixes }) => fixes).map(({ edits }) => applyEdits(text, edits)))];
}

/** Texts that between them hold every fix on offer, with no two in one function. That takes far fewer compiler runs. */
function withEachFixInBatches(text: string, { findings }: FileReport) {
  const versions: string[] = [];
  let pending = findings.flatMap(({ fixes, function: owner }) => fixes.map((fix) => ({ fix, owner })));
  while (pending.length > 0) {
    const batch = [...new Map(pending.map(({ fix, owner }) => [owner, fix])).values()];
    const { text: version, applied } = applyFixes(text, batch);
    versions.push(version);
    pending = pending.filter(({ fix }) => !applied.includes(fix));
  }
  return versions;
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

      it('compile with no new warning, together and each alone', async function () {
        if (COMPILERS.length === 0) this.skip();
        const versions = [fixed, ...withEachFix(original, await lintText(original, [rule]))];
        assert.deepEqual(newComplaints({ [name]: original }, name, versions, name.startsWith('c89')), []);
      });
    });
  }
}

describe('the fixes of the rule fixtures', () => {
  for (const { name, files, expected } of ruleFixtures()) {
    if (expected.length === 0) continue;
    it(`settle, and compile with the choices too, in ${name}`, async () => {
      const rules = [...DEFAULT_RULES, name.split(/[\\/]/)[0]];
      const fixed = await fixProject(files, rules);
      assert.deepEqual(await fixProject(fixed, rules), fixed);
      const project = await projectOf(files);
      for (const file of Object.keys(files).filter((file) => file.endsWith('.c'))) {
        const batches = withEachFixInBatches(files[file], project.lint(file, rules));
        if (batches.length > 0) assert.deepEqual(newComplaints(files, file, [fixed[file], ...batches]) ?? [], []);
      }
    });
  }
});
