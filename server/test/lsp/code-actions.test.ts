import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { type CodeAction, type CodeActionContext, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis } from '../../src/lsp/analysis';
import { clientFeatures } from '../../src/lsp/client-features';
import { codeActions } from '../../src/lsp/code-actions';
import { readEditorSettings } from '../../src/lsp/settings';
import type { Finding } from '../../src/rules/finding';
import { BASIC_CLIENT, FULL_CLIENT } from './fake-editor';

const uri = 'file:///a.c';
const document = TextDocument.create(uri, 'c', 7, '/*🙂*/ one(); two();\r\nthree();\r\n');

function findingAt(word: string, titles: string[], isChoice = false): Finding {
  const start = document.getText().indexOf(word);
  const span = { start, end: start + word.length };
  const fixes = titles.map((title) => ({ title, safe: true, isChoice, edits: [{ ...span, text: title }] }));
  return { ...span, rule: word, severity: 'warning', message: word, function: 'f', related: [], fixes };
}

const FINDINGS = [findingAt('one', ['1a', '1b']), findingAt('two', ['2']), findingAt('three', ['3a', '3b'], true)];

const ANALYSIS: Analysis = {
  document,
  settings: readEditorSettings({}, assert.fail),
  state: 'linted',
  report: () => ({ findings: FINDINGS, functions: 1, skipped: [] }),
  reportOfDraft: () => ({ findings: [], functions: 1, skipped: [] }),
  inspect: () => assert.fail('actions need no inspection'),
};

/** The repairs of single findings, whose titles here start with a digit. */
function actionsAt(line: number, column: number, client = FULL_CLIENT, context?: CodeActionContext): CodeAction[] {
  const range = Range.create(line, column, line, column);
  const params = { textDocument: { uri }, range, context: context ?? { diagnostics: [] } };
  return codeActions(ANALYSIS, params, clientFeatures(client)).filter(({ title }) => /^\d/.test(title));
}

function titles(actions: CodeAction[]): string[] {
  return actions.map(({ title, isPreferred }) => (isPreferred ? `${title} (preferred)` : title));
}

describe('codeActions', () => {
  const editOfTwo = { range: Range.create(0, 14, 0, 17), newText: '2' };

  it('offers the fixes of the finding under the cursor, the preferred one first', () => {
    assert.deepEqual(titles(actionsAt(0, 8)), ['1a (preferred)', '1b']);
  });

  it('falls back on the findings of the line, and no further', () => {
    assert.deepEqual(titles(actionsAt(0, 0)), ['1a (preferred)', '1b', '2 (preferred)']);
    assert.deepEqual(actionsAt(2, 0), []);
  });

  it('prefers none of the fixes that only the author can choose between', () => {
    assert.deepEqual(titles(actionsAt(1, 0)), ['3a', '3b']);
  });

  it('stamps edits with the version of the document', () => {
    const documentChanges = [{ textDocument: { uri, version: 7 }, edits: [editOfTwo] }];
    assert.deepEqual(actionsAt(0, 15)[0]?.edit, { documentChanges });
  });

  it('sends a basic client plain edits and no preference', () => {
    const actions = actionsAt(0, 15, BASIC_CLIENT);
    assert.deepEqual(titles(actions), ['2']);
    assert.deepEqual(actions[0]?.edit, { changes: { [uri]: [editOfTwo] } });
  });

  it('ignores the diagnostics that the client sends back', () => {
    const diagnostics = [{ range: Range.create(0, 16, 0, 19), message: 'two', code: 'rule', source: 'errlint' }];
    assert.deepEqual(actionsAt(0, 15, FULL_CLIENT, { diagnostics }), actionsAt(0, 15));
  });

  it('honours the kinds asked for', () => {
    assert.equal(actionsAt(0, 15, FULL_CLIENT, { diagnostics: [], only: ['quickfix'] }).length, 1);
    assert.equal(actionsAt(0, 15, FULL_CLIENT, { diagnostics: [], only: ['source.fixAll', 'quick'] }).length, 0);
  });
});
