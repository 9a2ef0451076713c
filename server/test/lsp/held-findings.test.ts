import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { type ShownFindings, withHeldFindings } from '../../src/lsp/held-findings';
import type { FileReport, Finding, SkippedFunction } from '../../src/rules/finding';

const BEFORE = 'void f(void) {\n  open(a);\n  fopen(b);\n}\n';

function spanOf(text: string, word: string): { start: number; end: number } {
  return { start: text.indexOf(word), end: text.indexOf(word) + word.length };
}

const FINDING: Finding = {
  ...spanOf(BEFORE, 'fopen'),
  rule: 'unchecked-result',
  severity: 'warning',
  message: 'unchecked',
  function: 'f',
  related: [{ ...spanOf(BEFORE, 'open(a)'), message: 'earlier' }],
  fixes: [{ title: 'Check it', safe: false, edits: [] }],
};

function skipping(name: string, cause: SkippedFunction['cause'] = 'syntax'): FileReport {
  return { findings: [], functions: 1, skipped: [{ start: 5, end: 6, name, cause, reason: '' }] };
}

const CLEAN: FileReport = { findings: [], functions: 1, skipped: [] };

function shown(report = CLEAN): ShownFindings {
  return withHeldFindings(BEFORE, { ...report, findings: [FINDING] }, undefined);
}

function held(after: string, report = skipping('f'), previous = shown()): readonly Finding[] {
  return withHeldFindings(after, report, previous).findings;
}

describe('withHeldFindings', () => {
  it('moves a finding and its evidence with the text, and drops its fixes', () => {
    const after = BEFORE.replace('{', '{ if (');
    const related = [{ ...spanOf(after, 'open(a)'), message: 'earlier' }];
    assert.deepEqual(held(after), [{ ...FINDING, ...spanOf(after, 'fopen'), related, fixes: [], awaits: 'f' }]);
  });

  it('leaves in place a finding above the edit', () => {
    assert.deepEqual(held(BEFORE.replace('}', 'if (}')), [{ ...FINDING, fixes: [], awaits: 'f' }]);
  });

  it('keeps a finding when the line typed above it starts with the same letters', () => {
    const after = BEFORE.replace('  fopen', '  for (\n  fopen');
    assert.equal(held(after)[0]?.start, after.indexOf('fopen'));
  });

  it('drops a finding whose own code was edited', () => {
    assert.deepEqual(held(BEFORE.replace('fopen', 'fo(pen')), []);
  });

  it('drops only the evidence that was edited', () => {
    assert.deepEqual(held(BEFORE.replace('open(a)', 'open(a, '))[0]?.related, []);
  });

  it('holds nothing for a function that parses, or that was skipped for another cause', () => {
    assert.deepEqual(held(BEFORE, CLEAN), []);
    assert.deepEqual(held(BEFORE, skipping('f', 'limit')), []);
  });

  it("holds a caller's finding that went when its helper broke, until the helper parses", () => {
    const helperBroken = withHeldFindings(BEFORE, skipping('helper'), shown());
    assert.equal(held(BEFORE, skipping('helper'), helperBroken).length, 1);
    assert.deepEqual(held(BEFORE, CLEAN, helperBroken), []);
  });

  it('lets a finding be repaired while another function stays broken', () => {
    assert.deepEqual(held(BEFORE, skipping('other'), shown(skipping('other'))), []);
  });

  it('does not repeat a finding that is still reported', () => {
    assert.deepEqual(held(BEFORE, { ...skipping('other'), findings: [FINDING] }), [FINDING]);
  });
});
