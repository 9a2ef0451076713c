import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { formatBaseline } from '../../src/project/baseline/format';
import { readProjectBaseline } from '../../src/project/baseline/read-baseline';
import { readProjectSettings } from '../../src/project/configuration/read-settings';
import { errlint } from '../support/command-line';
import { FIXTURES } from '../support/fixtures';

const RELEASES = path.join(FIXTURES, 'compatibility');

for (const release of readdirSync(RELEASES)) {
  describe(`a project of release ${release}`, () => {
    const root = path.join(RELEASES, release);

    it('has its configuration read whole', () => {
      const { path: file, settings, mistakes } = readProjectSettings(root);
      assert.deepEqual(mistakes, []);
      assert.deepEqual(settings, parse(readFileSync(file, 'utf8'), [], { allowTrailingComma: true }));
    });

    it('has its baseline read whole', () => {
      const { path: file, entries = [] } = readProjectBaseline(root);
      assert.equal(formatBaseline(entries), readFileSync(file, 'utf8'));
    });

    it('has a finding hidden by each entry of its baseline', async () => {
      const { entries = [] } = readProjectBaseline(root);
      const { summary } = JSON.parse((await errlint(root, ['--format=json'])).stdout);
      assert.ok(entries.length > 0);
      assert.equal(summary.baselined, entries.length);
    });
  });
}
