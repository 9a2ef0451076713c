import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { Range } from 'vscode-languageserver';
import type { DocumentStatus } from '../../server/src/lsp/protocol';
import { describeStatus, describeSummary } from '../src/wording';

function skipping(isBeingTyped: boolean): DocumentStatus {
  const skipped = [{ name: 'f', reason: 'a reason', range: Range.create(0, 0, 0, 1), isBeingTyped }];
  return { uri: 'untitled:1', state: 'linted', functions: 3, skipped };
}

describe("the extension's wording", () => {
  it('warns of a skipped function, unless it is being typed', () => {
    const expected = { detail: '1 of 3 functions skipped', level: 'warning', remedy: 'showSkippedFunctions' };
    assert.deepEqual(describeStatus('running', skipping(false)), expected);
    assert.deepEqual(describeStatus('running', skipping(true)), { ...expected, level: 'information' });
  });

  it('offers to restart a server that has stopped', () => {
    assert.equal(describeStatus('stopped', skipping(false)).remedy, 'restart');
  });

  it('never passes off an empty or partial run as a clean one', () => {
    const empty = { files: 0, findings: 0, skippedFunctions: 0, failedFiles: 0 };
    assert.match(describeSummary(empty), /no C file/);
    assert.equal(
      describeSummary({ ...empty, files: 1, skippedFunctions: 2, failedFiles: 1 }),
      'errlint: 0 findings in 1 file. It skipped 2 functions and 1 file; the log says why.',
    );
  });
});
