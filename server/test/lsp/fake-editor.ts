import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';

/** A modern editor that has its diagnostics pushed. */
export const FULL_CLIENT: lsp.ClientCapabilities = {
  workspace: {
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceFolders: true,
    configuration: true,
  },
  window: { showDocument: { support: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true },
    hover: { contentFormat: ['markdown'] },
    codeAction: {
      isPreferredSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
    },
  },
};

/** Code actions and nothing more. */
export const BASIC_CLIENT: lsp.ClientCapabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
};

export function uriOf(file: string): string {
  return URI.file(file).toString();
}

export function workspaceFolder(folder: string): lsp.WorkspaceFolder {
  return { uri: uriOf(folder), name: folder };
}

/** The editor's side of the protocol. It holds buffers, sends edits as ranges, and records what the server says. */
export class FakeEditor {
  readonly connection: lsp.ProtocolConnection;
  readonly published: lsp.PublishDiagnosticsParams[] = [];
  readonly log: string[] = [];
  readonly alerts: string[] = [];
  readonly registrations: string[] = [];
  /** The `errlint` section of the settings, by the URI of a workspace folder. */
  settingsOf: (scopeUri: string | undefined) => unknown = () => null;
  private readonly buffers = new Map<string, TextDocument>();
  private readonly events = new EventEmitter();

  constructor(fromServer: Readable, toServer: Writable) {
    this.connection = lsp.createProtocolConnection(fromServer, toServer);
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => {
      this.published.push(params);
      this.events.emit('published');
    });
    this.connection.onNotification(lsp.LogMessageNotification.type, ({ message }) => void this.log.push(message));
    this.connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => void this.alerts.push(message));
    this.connection.onRequest(lsp.RegistrationRequest.type, ({ registrations }) => {
      this.registrations.push(...registrations.map(({ method }) => method));
      this.events.emit('registered');
    });
    this.connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) =>
      items.map(({ scopeUri }) => this.settingsOf(scopeUri)),
    );
    this.connection.listen();
  }

  async initialize(
    folders: readonly string[],
    capabilities = FULL_CLIENT,
    initializationOptions?: unknown,
  ): Promise<lsp.InitializeResult> {
    const workspaceFolders = folders.map(workspaceFolder);
    const result = await this.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: null,
      rootUri: workspaceFolders[0]?.uri ?? null,
      workspaceFolders: capabilities.workspace?.workspaceFolders ? workspaceFolders : null,
      capabilities,
      initializationOptions,
    });
    const registered = capabilities.workspace?.didChangeWatchedFiles && once(this.events, 'registered');
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    await registered;
    return result;
  }

  async shutdown(): Promise<void> {
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
  }

  buffer(uri: string): TextDocument {
    return this.buffers.get(uri) ?? assert.fail(`${uri} is not open`);
  }

  async open(uri: string, text: string, languageId = 'c'): Promise<void> {
    this.buffers.set(uri, TextDocument.create(uri, languageId, 1, text));
    const textDocument = { uri, languageId, version: 1, text };
    await this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
  }

  async close(uri: string): Promise<void> {
    this.buffers.delete(uri);
    await this.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri } });
  }

  async save(uri: string, reason: lsp.TextDocumentSaveReason = lsp.TextDocumentSaveReason.Manual): Promise<void> {
    const textDocument = { uri };
    await this.connection.sendNotification(lsp.WillSaveTextDocumentNotification.type, { textDocument, reason });
    await this.connection.sendNotification(lsp.DidSaveTextDocumentNotification.type, { textDocument });
  }

  async reportOnDisk(file: string, type: lsp.FileChangeType): Promise<void> {
    const changes = [{ uri: uriOf(file), type }];
    await this.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
  }

  /** The range of the first occurrence. */
  rangeOf(uri: string, text: string): lsp.Range {
    const buffer = this.buffer(uri);
    const start = buffer.getText().indexOf(text);
    assert.notEqual(start, -1, `${uri} has no ${text}`);
    return { start: buffer.positionAt(start), end: buffer.positionAt(start + text.length) };
  }

  replace(uri: string, text: string, newText: string): Promise<void> {
    return this.edit(uri, [{ range: this.rangeOf(uri, text), newText }]);
  }

  async codeActions(uri: string, range: lsp.Range, context?: lsp.CodeActionContext): Promise<lsp.CodeAction[]> {
    const params = { textDocument: { uri }, range, context: context ?? { diagnostics: [] } };
    return (await this.connection.sendRequest(lsp.CodeActionRequest.type, params)) as lsp.CodeAction[];
  }

  /** The text of the hover on the first occurrence. */
  async hover(uri: string, text: string): Promise<string | undefined> {
    const params = { textDocument: { uri }, position: this.rangeOf(uri, text).start };
    const hover = await this.connection.sendRequest(lsp.HoverRequest.type, params);
    return (hover?.contents as lsp.MarkupContent | undefined)?.value;
  }

  /** Changes the settings of every folder, and tells the server. */
  async configure(errlint: unknown): Promise<void> {
    this.settingsOf = () => errlint;
    await this.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: { errlint } });
  }

  async apply(uri: string, action: lsp.CodeAction | undefined): Promise<void> {
    assert.ok(action?.edit, 'no fix was offered');
    const versioned = action.edit.documentChanges?.[0] as lsp.TextDocumentEdit | undefined;
    if (versioned) assert.deepEqual(versioned.textDocument, { uri, version: this.buffer(uri).version });
    await this.edit(uri, (versioned?.edits as lsp.TextEdit[] | undefined) ?? action.edit.changes?.[uri] ?? []);
  }

  /** Waits for diagnostics of the buffer's current version. With `rules`, waits until they are of just those rules. */
  async diagnostics(uri: string, rules?: readonly string[]): Promise<lsp.Diagnostic[]> {
    for (;;) {
      const latest = this.published.findLast((params) => params.uri === uri);
      if (latest && latest.version === this.buffers.get(uri)?.version) {
        if (!rules || rulesOf(latest.diagnostics).join() === rules.join()) return latest.diagnostics;
      }
      await once(this.events, 'published');
    }
  }

  /** Sent last first, so that each range is still valid when its turn comes. */
  private async edit(uri: string, edits: readonly lsp.TextEdit[]): Promise<void> {
    const buffer = this.buffer(uri);
    const contentChanges = edits.map(({ range, newText }) => ({ range, text: newText })).reverse();
    TextDocument.update(buffer, contentChanges, buffer.version + 1);
    const textDocument = { uri, version: buffer.version };
    await this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument,
      contentChanges,
    });
  }
}

export function rulesOf(diagnostics: readonly lsp.Diagnostic[]): unknown[] {
  return diagnostics.map(({ code }) => code);
}
