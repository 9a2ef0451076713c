import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { describe, it } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import { FULL_CLIENT, rulesOf } from './fake-editor';
import { engine, type OpenFolder, useServers } from './in-process';
import { CALLER, EXITING_HELPER, RETURNING_HELPER, UNCHECKED_FOPEN } from './samples';

const PULLING_CLIENT: lsp.ClientCapabilities = {
  workspace: { ...FULL_CLIENT.workspace, diagnostics: { refreshSupport: true } },
  textDocument: { ...FULL_CLIENT.textDocument, diagnostic: {} },
};

async function pull(
  { editor, uri }: OpenFolder,
  previousResultId?: string,
  token = lsp.CancellationToken.None,
): Promise<{ resultId?: string; rules: unknown[] | 'unchanged' }> {
  const params = { textDocument: { uri }, previousResultId };
  const report = await editor.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, params, token);
  return { resultId: report.resultId, rules: report.kind === 'full' ? rulesOf(report.items) : report.kind };
}

function nextRefresh({ editor }: OpenFolder): Promise<void> {
  return new Promise((resolve) => editor.connection.onRequest(lsp.DiagnosticRefreshRequest.type, () => resolve()));
}

describe('pull diagnostics', () => {
  const { connect, openFolder } = useServers();

  it('are offered only to a client that can be told to pull again', async () => {
    const providerFor = async (client: lsp.ClientCapabilities): Promise<unknown> =>
      (await connect().initialize([], client)).capabilities.diagnosticProvider;
    assert.ok(await providerFor(PULLING_CLIENT));
    assert.equal(await providerFor({ textDocument: { diagnostic: {} } }), undefined);
  });

  it('describe the latest text, are not sent twice, and are not pushed as well', async () => {
    const folder = await openFolder({ 'a.c': UNCHECKED_FOPEN }, PULLING_CLIENT);
    void nextRefresh(folder);
    const { resultId, rules } = await pull(folder);
    assert.deepEqual(rules, ['unchecked-result']);
    assert.equal((await pull(folder, resultId)).rules, 'unchanged');
    await folder.editor.replace(folder.uri, 'int byte', 'if (!file) return -1;\nint byte');
    assert.deepEqual((await pull(folder, resultId)).rules, []);
    assert.deepEqual(folder.editor.published, []);
  });

  it('are asked to be pulled again when a helper changes on disk', async () => {
    const folder = await openFolder({ 'a.c': CALLER, 'helper.c': EXITING_HELPER }, PULLING_CLIENT);
    void nextRefresh(folder);
    assert.deepEqual((await pull(folder)).rules, []);
    const refreshed = nextRefresh(folder);
    writeFileSync(folder.file('helper.c'), RETURNING_HELPER);
    await folder.editor.reportOnDisk(folder.file('helper.c'), lsp.FileChangeType.Changed);
    await refreshed;
    assert.deepEqual((await pull(folder)).rules, ['unchecked-result']);
  });

  it('can be cancelled while the project is indexed, as other requests can', async () => {
    const endless = engine(() => ({ indexSome: () => false }));
    const folder = await openFolder({ 'a.c': UNCHECKED_FOPEN }, PULLING_CLIENT, endless);
    const source = new lsp.CancellationTokenSource();
    const place = { textDocument: { uri: folder.uri }, position: lsp.Position.create(0, 0) };
    const requests = [
      pull(folder, undefined, source.token),
      folder.editor.connection.sendRequest(lsp.HoverRequest.type, place, source.token),
    ];
    // Its answer shows that the server has begun on both.
    await folder.editor.codeActions('untitled:not-open', lsp.Range.create(0, 0, 0, 0));
    source.cancel();
    await Promise.all(requests.map((request) => assert.rejects(request, { code: lsp.LSPErrorCodes.RequestCancelled })));
  });
});
