import assert from 'node:assert/strict';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import { BASIC_CLIENT, type FakeEditor, FULL_CLIENT, rulesOf, uriOf, workspaceFolder } from './fake-editor';
import { engine, useServers } from './in-process';
import { CALLER, EXITING_HELPER, RETURNING_HELPER, UNCHECKED_FOPEN } from './samples';

const UNCHECKED = ['unchecked-result'];
const { Changed, Created, Deleted } = lsp.FileChangeType;

describe('the language server', () => {
  const { tempTree, connect, openFolder } = useServers();

  describe('diagnostics', () => {
    it('have UTF-16 ranges and related locations', async () => {
      const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN.replaceAll('\n', '\r\n') });
      const [diagnostic] = await editor.diagnostics(uri, UNCHECKED);
      assert.deepEqual(diagnostic?.range.start, editor.rangeOf(uri, 'fopen').start);
      assert.equal(diagnostic.source, 'errlint');
      assert.ok(diagnostic.relatedInformation?.some(({ location }) => location.range.start.line === 5));
    });

    it('follow the buffer, not the disk, and go when it closes', async () => {
      const { editor, uri } = await openFolder({ 'a.c': '' });
      await editor.diagnostics(uri, []);
      await editor.replace(uri, '', UNCHECKED_FOPEN);
      await editor.diagnostics(uri, UNCHECKED);
      await editor.close(uri);
      assert.deepEqual(await editor.diagnostics(uri), []);
    });

    it('are given for untitled documents and headers, but not for C++', async () => {
      const { editor, file } = await openFolder({ 'a.c': '' });
      await editor.open(uriOf(file('b.cpp')), UNCHECKED_FOPEN, 'cpp');
      await editor.open(uriOf(file('b.h')), UNCHECKED_FOPEN, 'cpp');
      await editor.open('untitled:Untitled-1', UNCHECKED_FOPEN);
      assert.deepEqual(rulesOf(await editor.diagnostics(uriOf(file('b.h')))), UNCHECKED);
      assert.deepEqual(rulesOf(await editor.diagnostics('untitled:Untitled-1')), UNCHECKED);
      assert.ok(!editor.published.some(({ uri }) => uri.endsWith('.cpp')));
    });
  });

  describe('capabilities', () => {
    it('uses nothing that a basic client lacks', async () => {
      const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN }, BASIC_CLIENT);
      const [diagnostic] = await editor.diagnostics(uri, UNCHECKED);
      assert.equal(diagnostic?.relatedInformation, undefined);
      assert.deepEqual(editor.registrations, []);
    });

    it('serves a client with no capabilities and no folder', async () => {
      const editor = connect();
      assert.equal((await editor.initialize([], {})).capabilities.codeActionProvider, false);
      const uri = uriOf(path.join(tempTree(), 'not saved é.c'));
      await editor.open(uri, UNCHECKED_FOPEN);
      assert.deepEqual(rulesOf(await editor.diagnostics(uri)), UNCHECKED);
    });
  });

  describe('quick fixes', () => {
    it('fit the latest text, even before its diagnostics are out', async () => {
      const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN });
      await editor.diagnostics(uri, UNCHECKED);
      await editor.replace(uri, 'int first_byte', '\n\n\nint first_byte');
      const [action] = await editor.codeActions(uri, editor.rangeOf(uri, 'fopen'));
      await editor.apply(uri, action);
      assert.match(editor.buffer(uri).getText(), /fopen\(path, "r"\);\s+if \(/);
      assert.deepEqual(await editor.diagnostics(uri), []);
    });
  });

  describe('half-typed code', () => {
    async function typeHalfAStatement(): Promise<{ editor: FakeEditor; uri: string }> {
      const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN });
      await editor.diagnostics(uri, UNCHECKED);
      await editor.replace(uri, '{\n', '{\n    if (path == \n');
      return { editor, uri };
    }

    it('keeps its findings, moved and without fixes, until it parses again', async () => {
      const { editor, uri } = await typeHalfAStatement();
      const fopen = editor.rangeOf(uri, 'fopen');
      assert.deepEqual((await editor.diagnostics(uri))[0]?.range.start, fopen.start);
      assert.deepEqual(await editor.codeActions(uri, fopen), []);

      await editor.replace(uri, 'path == ', 'path == NULL) return -1;');
      assert.deepEqual(rulesOf(await editor.diagnostics(uri)), UNCHECKED);
      assert.notDeepEqual(await editor.codeActions(uri, fopen), []);
    });

    it('keeps them through an automatic save', async () => {
      const { editor, uri } = await typeHalfAStatement();
      await editor.save(uri, lsp.TextDocumentSaveReason.AfterDelay);
      assert.deepEqual(rulesOf(await editor.diagnostics(uri)), UNCHECKED);
    });

    it('loses them when the user saves it, and the log says why', async () => {
      const { editor, uri } = await typeHalfAStatement();
      await editor.diagnostics(uri, UNCHECKED);
      assert.doesNotMatch(editor.log.join(), /Skipped/);
      await editor.save(uri);
      await editor.diagnostics(uri, []);
      assert.match(editor.log.join(), /Skipped first_byte/);
    });
  });

  describe('a caller', () => {
    it('follows the unsaved buffer of its helper, and the disk again once that closes', async () => {
      const { editor, uri, file } = await openFolder({ 'a.c': CALLER, 'lib/helper.c': EXITING_HELPER });
      assert.deepEqual(await editor.diagnostics(uri), []);
      const helper = uriOf(file('lib/helper.c'));
      await editor.open(helper, EXITING_HELPER);
      await editor.replace(helper, 'exit(1);', '');
      await editor.diagnostics(uri, UNCHECKED);
      await editor.close(helper);
      await editor.diagnostics(uri, []);
    });

    for (const [name, client] of Object.entries({ watches: FULL_CLIENT, 'does not watch': BASIC_CLIENT })) {
      it(`follows a helper that is created and moved away, when the client ${name}`, async () => {
        const { editor, uri, file } = await openFolder({ 'a.c': CALLER, 'lib/other.c': '' }, client);
        const changed = async (target: string, type: lsp.FileChangeType): Promise<void> => {
          if (client === FULL_CLIENT) await editor.reportOnDisk(file(target), type);
        };
        assert.deepEqual(await editor.diagnostics(uri), []);

        writeFileSync(file('lib/helper.c'), RETURNING_HELPER);
        await changed('lib/helper.c', Created);
        await editor.diagnostics(uri, UNCHECKED);

        renameSync(file('lib'), path.join(tempTree(), 'lib'));
        await changed('lib', Deleted);
        await editor.diagnostics(uri, []);
      });

      it(`follows a helper that is rewritten on disk, when the client ${name}`, async () => {
        const { editor, uri, file } = await openFolder({ 'a.c': CALLER, 'helper.c': RETURNING_HELPER }, client);
        assert.deepEqual(rulesOf(await editor.diagnostics(uri)), UNCHECKED);
        writeFileSync(file('helper.c'), EXITING_HELPER);
        if (client === FULL_CLIENT) await editor.reportOnDisk(file('helper.c'), Changed);
        await editor.diagnostics(uri, []);
      });
    }
  });

  describe('projects', () => {
    it('keeps workspace folders apart', async () => {
      const folders = [EXITING_HELPER, RETURNING_HELPER].map((helper) =>
        tempTree({ 'src/a.c': CALLER, 'b.c': helper }),
      );
      const uris = folders.map((folder) => uriOf(path.join(folder, 'src/a.c')));
      const editor = connect();
      await editor.initialize(folders);
      for (const uri of uris) await editor.open(uri, CALLER);
      const diagnostics = await Promise.all(uris.map((uri) => editor.diagnostics(uri)));
      assert.deepEqual(diagnostics.map(rulesOf), [[], UNCHECKED]);
    });

    it('moves a document when a workspace folder or an .errlint.json changes its root', async () => {
      const root = tempTree({ 'src/a.c': CALLER, 'helper.c': RETURNING_HELPER });
      const [uri, config] = [uriOf(path.join(root, 'src/a.c')), path.join(root, 'src/.errlint.json')];
      const editor = connect();
      await editor.initialize([]);
      await editor.open(uri, CALLER);
      assert.deepEqual(await editor.diagnostics(uri), []);

      const event = { added: [workspaceFolder(root)], removed: [] };
      await editor.connection.sendNotification(lsp.DidChangeWorkspaceFoldersNotification.type, { event });
      await editor.diagnostics(uri, UNCHECKED);

      writeFileSync(config, '{}');
      await editor.reportOnDisk(config, Created);
      await editor.diagnostics(uri, []);

      rmSync(config);
      await editor.reportOnDisk(config, Deleted);
      await editor.diagnostics(uri, UNCHECKED);
    });

    it('reads its messages while it indexes, and refuses a request that an edit has overtaken', async () => {
      let mayFinish = false;
      const endless = engine((project) => ({ indexSome: (count) => project.indexSome(count) && mayFinish }));
      const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN }, FULL_CLIENT, endless);
      const overtaken = editor.codeActions(uri, editor.rangeOf(uri, 'fopen'));
      await editor.replace(uri, '#include', '\n#include');
      assert.deepEqual(await editor.codeActions('untitled:not-open', lsp.Range.create(0, 0, 0, 0)), []);
      assert.deepEqual(editor.published, []);

      mayFinish = true;
      await assert.rejects(overtaken, { code: lsp.LSPErrorCodes.ContentModified });
      assert.deepEqual(rulesOf(await editor.diagnostics(uri)), UNCHECKED);
    });
  });

  describe('failures', () => {
    it('cost one lint or request, and alert the user once', async () => {
      const fragile = engine((project) => ({
        lint: (file, text, options) =>
          text.includes('boom') ? assert.fail('boom') : project.lint(file, text, options),
      }));
      const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN }, FULL_CLIENT, fragile);
      await editor.diagnostics(uri, UNCHECKED);

      await editor.replace(uri, 'café', 'boom');
      assert.deepEqual(await editor.diagnostics(uri), []);
      assert.deepEqual(await editor.codeActions(uri, editor.rangeOf(uri, 'fopen')), []);

      await editor.replace(uri, 'boom', 'café');
      assert.deepEqual(rulesOf(await editor.diagnostics(uri)), UNCHECKED);
      assert.match(editor.log.join(), /Could not lint .*a\.c: .*boom/);
      assert.equal(editor.alerts.length, 1);
    });

    it('to load the parser are the answer to initialize', async () => {
      const editor = connect(() => Promise.reject(new Error('no grammar')));
      await assert.rejects(editor.initialize([]), /cannot load its C parser: no grammar/);
    });
  });
});
