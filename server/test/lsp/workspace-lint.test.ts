import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { describe, it } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import { ServerCommand } from '../../src/lsp/protocol';
import { LARGE_PROJECT } from '../support/lint';
import { type FakeEditor, FULL_CLIENT, rulesOf, uriOf } from './fake-editor';
import { useServers } from './in-process';
import { UNCHECKED_FOPEN, UNCLEARED_ERRNO, UNFINISHED } from './samples';

const UNCHECKED = ['unchecked-result'];

function lintWorkspace(
  editor: FakeEditor,
  workDoneToken?: string,
  token = lsp.CancellationToken.None,
): Promise<unknown> {
  const params = { command: ServerCommand.lintWorkspace, workDoneToken };
  return editor.connection.sendRequest(lsp.ExecuteCommandRequest.type, params, token);
}

describe('linting the workspace', () => {
  const { openFolder } = useServers();

  it('reports on closed files, counts what it skips, and leaves out what the project does', async () => {
    const { editor, file } = await openFolder({
      'a.c': UNCLEARED_ERRNO,
      'src/b.c': UNCHECKED_FOPEN,
      'src/unfinished.c': UNFINISHED,
      'src/binary.c': '\0\0\0\u0001\u0002\0\u0003',
      'vendor/c.c': UNCHECKED_FOPEN,
      'build/d.c': UNCHECKED_FOPEN,
      '.gitignore': 'build/',
      '.errlint.json': '{ "exclude": ["vendor/"] }',
    });
    const steps: string[] = [];
    editor.connection.onProgress(lsp.WorkDoneProgress.type, 'run', ({ kind }) => void steps.push(kind));
    assert.deepEqual(await lintWorkspace(editor, 'run'), {
      files: 3,
      findings: 2,
      skippedFunctions: 1,
      failedFiles: 1,
    });
    assert.deepEqual(rulesOf(await editor.diagnostics(uriOf(file('src/b.c')))), UNCHECKED);
    assert.match(steps.join(), /^begin(,report)+,end$/);
    assert.match(editor.log.join('\n'), /Could not lint .*binary\.c.*\nSkipped main/);
  });

  it("passes over a large project's imported code, which is linted once it is opened", async () => {
    const { editor, file } = await openFolder({ ...LARGE_PROJECT, 'deps/a.c': UNCLEARED_ERRNO });
    assert.deepEqual(await lintWorkspace(editor), { files: 20, findings: 0, skippedFunctions: 0, failedFiles: 0 });
    const uri = uriOf(file('deps/a.c'));
    await editor.open(uri, UNCLEARED_ERRNO);
    assert.deepEqual(rulesOf(await editor.diagnostics(uri)), ['errno-not-cleared']);
  });

  it("keeps up a file's findings as it is opened, closed unsaved, and removed", async () => {
    const { editor, file } = await openFolder({ 'a.c': '', 'b.c': UNCHECKED_FOPEN });
    const uri = uriOf(file('b.c'));
    await lintWorkspace(editor);
    await editor.open(uri, '');
    assert.deepEqual(await editor.diagnostics(uri), []);
    await editor.close(uri);
    await editor.diagnostics(uri, UNCHECKED);
    rmSync(file('b.c'));
    await editor.reportOnDisk(file('b.c'), lsp.FileChangeType.Deleted);
    assert.deepEqual(await editor.diagnostics(uri, []), []);
  });

  for (const way of ['its request', 'its progress']) {
    it(`stops when ${way} is cancelled`, async () => {
      const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`f${index}.c`, UNCHECKED_FOPEN]));
      const client = { ...FULL_CLIENT, window: { workDoneProgress: true } };
      const { editor } = await openFolder({ 'a.c': '', ...files }, client);
      const request = new lsp.CancellationTokenSource();
      editor.connection.onRequest(lsp.WorkDoneProgressCreateRequest.type, ({ token }) => {
        editor.connection.onProgress(lsp.WorkDoneProgress.type, token, () => {
          if (way === 'its request') request.cancel();
          else void editor.connection.sendNotification(lsp.WorkDoneProgressCancelNotification.type, { token });
        });
      });
      await assert.rejects(lintWorkspace(editor, undefined, request.token), {
        code: lsp.LSPErrorCodes.RequestCancelled,
      });
      assert.ok(editor.published.length < 200);
    });
  }
});
