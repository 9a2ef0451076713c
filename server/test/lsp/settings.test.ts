import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import { type DocumentStatus, STATUS_CAPABILITY, STATUS_NOTIFICATION } from '../../src/lsp/protocol';
import { BASIC_CLIENT, type FakeEditor, FULL_CLIENT, rulesOf, uriOf } from './fake-editor';
import { useServers } from './in-process';
import { UNCHECKED_FOPEN, UNFINISHED } from './samples';

const UNCHECKED = ['unchecked-result'];

describe("the editor's settings", () => {
  const { tempTree, connect, openFolder } = useServers();

  for (const [name, client] of Object.entries({ 'is asked for': FULL_CLIENT, sends: BASIC_CLIENT })) {
    it(`override the project's file only while set, when the client ${name} them`, async () => {
      const tree = { 'a.c': UNCHECKED_FOPEN, '.errlint.json': '{ "rules": { "unchecked-result": "off" } }' };
      const { editor, uri } = await openFolder(tree, client);
      assert.deepEqual(await editor.diagnostics(uri), []);
      await editor.configure({ rules: { 'unchecked-result': 'info' } });
      assert.equal((await editor.diagnostics(uri, UNCHECKED))[0]?.severity, lsp.DiagnosticSeverity.Information);
      await editor.configure({});
      assert.deepEqual(await editor.diagnostics(uri, []), []);
    });
  }

  it('can differ between the folders of one project', async () => {
    const root = tempTree({ '.errlint.json': '{}', 'on/a.c': '', 'off/a.c': '' });
    const folders = ['on', 'off'].map((name) => path.join(root, name));
    const editor = connect();
    editor.settingsOf = (scope) => ({ enable: !scope?.endsWith('/off') });
    await editor.initialize(folders);
    const uris = folders.map((folder) => uriOf(path.join(folder, 'a.c')));
    for (const uri of uris) await editor.open(uri, UNCHECKED_FOPEN);
    assert.deepEqual((await Promise.all(uris.map((uri) => editor.diagnostics(uri)))).map(rulesOf), [UNCHECKED, []]);
  });

  it('come as initialization options too, where a faulty one is named and keeps its default', async () => {
    const editor = connect();
    await editor.initialize([], BASIC_CLIENT, { errlint: { enable: 'no', rules: { 'unchecked-reslt': 'off' } } });
    await editor.open('untitled:1', UNCHECKED_FOPEN);
    assert.deepEqual(rulesOf(await editor.diagnostics('untitled:1')), UNCHECKED);
    assert.match(
      editor.alerts.join('\n'),
      /errlint\.enable: expected true or false\n.*errlint\.rules: .*'unchecked-result'/,
    );
  });
});

describe('the status of a document', () => {
  const { openFolder } = useServers();
  const client = { ...FULL_CLIENT, experimental: { [STATUS_CAPABILITY]: true } };
  const nextStatus = (editor: FakeEditor): Promise<DocumentStatus> =>
    new Promise((resolve) => editor.connection.onNotification(STATUS_NOTIFICATION, resolve));

  it('tells of skipped functions, and which are only being typed', async () => {
    const { editor, uri } = await openFolder({ 'a.c': UNFINISHED + UNCHECKED_FOPEN }, client);
    const opened = await nextStatus(editor);
    assert.deepEqual([opened.functions, opened.skipped[0]?.range], [3, editor.rangeOf(uri, 'main')]);
    await editor.replace(uri, 'return byte', 'return byte + )');
    const skipped = (await nextStatus(editor)).skipped.map(({ name, isBeingTyped }) => [name, isBeingTyped]);
    assert.deepEqual(skipped, [
      ['main', false],
      ['first_byte', true],
    ]);
  });

  it('tells why a file is not linted', async () => {
    const { editor } = await openFolder({ 'a.c': '', '.errlint.json': '{ "exclude": ["a.c"] }' }, client);
    assert.equal((await nextStatus(editor)).state, 'excluded');
    await editor.configure({ enable: false });
    assert.equal((await nextStatus(editor)).state, 'disabled');
  });
});
