import assert from 'node:assert/strict';
import { applyEdits, applyFixes, bulkFix } from '../../src/edits/apply';
import type { Fix } from '../../src/edits/fix';

const fix = (...edits: [start: number, end: number, text: string][]): Fix => ({
  title: 'fix',
  safe: true,
  edits: edits.map(([start, end, text]) => ({ start, end, text })),
});

describe('applyFixes', () => {
  it('applies separate fixes in any order, even interleaved', () => {
    assert.equal(applyFixes('0123456', [fix([3, 4, 'x']), fix([0, 0, '<'], [6, 7, '>'])]).text, '<012x45>');
  });

  it('skips the whole of a fix that overlaps an earlier one', () => {
    const first = fix([4, 6, 'x']);
    const { text, applied } = applyFixes('0123456', [first, fix([0, 1, 'y'], [5, 7, 'z'])]);
    assert.equal(text, '0123x6');
    assert.deepEqual(applied, [first]);
  });

  it('skips a different insertion at the same place, and an edit that only touches', () => {
    assert.equal(applyFixes('012', [fix([1, 1, 'a']), fix([1, 1, 'b']), fix([1, 2, 'c'])]).text, '0a12');
  });

  it('makes a shared edit once', () => {
    const { text, applied } = applyFixes('0123456', [fix([0, 0, '#'], [2, 3, 'x']), fix([0, 0, '#'], [5, 6, 'y'])]);
    assert.equal(text, '#01x34y6');
    assert.equal(applied.length, 2);
  });

  it("keeps the order and number of one fix's edits at one place", () => {
    assert.equal(applyFixes('012', [fix([1, 1, 'a'], [1, 1, '}'], [1, 1, '}'], [1, 2, 'b'])]).text, '0a}}b2');
  });
});

describe('applyEdits', () => {
  it('rejects edits that overlap or leave the text', () => {
    assert.throws(() => applyEdits('012', fix([0, 2, ''], [1, 3, '']).edits), RangeError);
    assert.throws(() => applyEdits('012', fix([2, 4, '']).edits), RangeError);
  });
});

describe('bulkFix', () => {
  const safe = fix([0, 0, 'a']);
  const unsafe = { ...safe, safe: false };

  it('takes an unsafe fix only on request, and never settles for the second best', () => {
    assert.equal(bulkFix([safe, unsafe], { unsafe: false }), safe);
    assert.equal(bulkFix([unsafe, safe], { unsafe: false }), undefined);
    assert.equal(bulkFix([unsafe, safe], { unsafe: true }), unsafe);
  });

  it('leaves a choice to the author', () => {
    assert.equal(bulkFix([{ ...safe, isChoice: true }], { unsafe: true }), undefined);
  });
});
