import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { ServerCommand } from '../../src/lsp/protocol';
import { BASIC_CLIENT, FULL_CLIENT, rulesOf } from './fake-editor';
import { type OpenFolder, useServers } from './in-process';
import { SAFE_AND_UNSAFE, SAFELY_FIXED, UNCHECKED_FOPEN } from './samples';

const ON_SAVE = { diagnostics: [], only: ['source.fixAll'] };

async function choose({ editor, uri }: OpenFolder, place: string, title: string): Promise<void> {
  const action = (await editor.codeActions(uri, editor.rangeOf(uri, place))).find((each) => each.title === title);
  assert.ok(action, `${title} was not offered`);
  await editor.apply(
    uri,
    action.edit ? action : await editor.connection.sendRequest(lsp.CodeActionResolveRequest.type, action),
  );
}

describe('the menu of code actions', () => {
  const { openFolder } = useServers();

  it('has the repair first and alone preferred, and suppressions after every repair', async () => {
    const { editor, uri } = await openFolder({ 'a.c': SAFE_AND_UNSAFE });
    const [repair, ...others] = await editor.codeActions(uri, editor.rangeOf(uri, 'errno == '));
    assert.equal(repair?.isPreferred, true);
    assert.ok(others.every(({ isPreferred }) => !isPreferred));
    assert.deepEqual(
      others.map(({ title }) => title),
      [
        'Fix all errno-not-cleared in this file',
        'Disable errno-not-cleared for this line',
        'Disable errno-not-cleared for this file',
        'Explain errno-not-cleared',
        'Apply all safe errlint fixes',
      ],
    );
  });

  for (const [name, client] of Object.entries({ resolves: FULL_CLIENT, 'does not resolve': BASIC_CLIENT })) {
    it(`fixes all of one rule, unsafe or not, for a client that ${name}`, async () => {
      const folder = await openFolder({ 'a.c': SAFE_AND_UNSAFE + UNCHECKED_FOPEN.replace('first_', 'other_') }, client);
      await choose(folder, 'fopen', 'Fix all unchecked-result in this file');
      assert.deepEqual(rulesOf(await folder.editor.diagnostics(folder.uri)), [
        'errno-not-cleared',
        'errno-not-cleared',
      ]);
    });
  }

  for (const [name, lineBreak] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
    it(`applies only safe fixes on a save, with ${name}`, async () => {
      const { editor, uri } = await openFolder({ 'a.c': SAFE_AND_UNSAFE.replaceAll('\n', lineBreak) });
      const top = lsp.Range.create(0, 0, 0, 0);
      const [action, ...others] = await editor.codeActions(uri, top, ON_SAVE);
      assert.deepEqual([action?.kind, others], ['source.fixAll.errlint', []]);
      await editor.apply(uri, action);
      assert.equal(editor.buffer(uri).getText(), SAFELY_FIXED.replaceAll('\n', lineBreak));
      assert.deepEqual(await editor.codeActions(uri, top, ON_SAVE), []);
    });
  }

  it('disables a rule for a line, and then for the file', async () => {
    const folder = await openFolder({ 'a.c': SAFE_AND_UNSAFE });
    const { editor, uri } = folder;
    await choose(folder, 'errno == ', 'Disable errno-not-cleared for this line');
    assert.deepEqual(rulesOf(await editor.diagnostics(uri)), ['errno-not-cleared', 'unchecked-result']);
    await choose(folder, 'fopen', 'Disable unchecked-result for this file');
    assert.deepEqual(rulesOf(await editor.diagnostics(uri)), ['errno-not-cleared']);
  });

  it("opens a rule's page from disk, which the diagnostic links too", async () => {
    const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN });
    let shown = '';
    editor.connection.onRequest(lsp.ShowDocumentRequest.type, (params) => {
      shown = params.uri;
      return { success: true };
    });
    const explain = (await editor.codeActions(uri, editor.rangeOf(uri, 'fopen'))).find(({ command }) => command);
    await editor.connection.sendRequest(lsp.ExecuteCommandRequest.type, explain?.command ?? assert.fail());
    assert.match(readFileSync(URI.parse(shown).fsPath, 'utf8'), /^# unchecked-result$/m);
    assert.equal((await editor.diagnostics(uri))[0]?.codeDescription?.href, shown);
  });

  it('names the cause when a command is faulty', async () => {
    const { editor } = await openFolder({ 'a.c': '' });
    const run = (command: string, ...args: unknown[]): Promise<unknown> =>
      editor.connection.sendRequest(lsp.ExecuteCommandRequest.type, { command, arguments: args });
    await assert.rejects(run(ServerCommand.explainRule, 'wrong-chek'), /did you mean 'wrong-check'/);
    await assert.rejects(run(ServerCommand.explainRule), /expected the name of a rule/);
    await assert.rejects(run('errlint.nothing'), /unknown command 'errlint.nothing'/);
  });
});
