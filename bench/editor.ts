import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { findProjectRoot } from '../server/src/project/root';
import { readSource } from '../server/src/project/read-source';
import type { LiveMemory } from './children/live-memory';
import type { Programs } from './programs';

/** An editor with one file open, and the built language server on the other end of a pipe. */
export class Editor {
  private readonly server: ChildProcess;
  private readonly connection: lsp.ProtocolConnection;
  private readonly uri: string;
  private version = 1;
  private awaited: { resolve(): void; reject(cause: Error): void } | undefined;

  private constructor(
    programs: Programs,
    private readonly file: string,
  ) {
    this.uri = URI.file(file).toString();
    const args = ['--expose-gc', '--require', programs.child('live-memory'), programs.cli, 'lsp'];
    this.server = spawn(process.execPath, args, { env: programs.env, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
    const { stdin, stdout } = this.server;
    if (!stdin || !stdout) throw new Error('the server has no pipes');
    this.connection = lsp.createProtocolConnection(stdout, stdin);
    this.connection.onRequest(lsp.RegistrationRequest.type, () => undefined);
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, version }) => {
      if (uri === this.uri && version === this.version) this.awaited?.resolve();
    });
    this.server.on('exit', (status, signal) => {
      this.awaited?.reject(new Error(`the server ended with ${signal ?? `status ${String(status)}`}`));
      this.connection.dispose();
    });
    this.connection.listen();
  }

  /** Calls `work` once the file's first diagnostics have come, with the time from the server's start to then. */
  static async with<Result>(
    programs: Programs,
    file: string,
    work: (editor: Editor, openingMs: number) => Promise<Result> | Result,
  ): Promise<Result> {
    const started = performance.now();
    const editor = new Editor(programs, file);
    try {
      await editor.open();
      return await work(editor, performance.now() - started);
    } finally {
      editor.server.kill();
    }
  }

  /** Gives the milliseconds until the new diagnostics came. Telling of a save makes the server skip its typing delay. */
  async edit(change: lsp.TextDocumentContentChangeEvent): Promise<number> {
    const textDocument = { uri: this.uri, version: ++this.version };
    const started = performance.now();
    await Promise.all([
      this.nextDiagnostics(),
      this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
        textDocument,
        contentChanges: [change],
      }),
      this.connection.sendNotification(lsp.DidSaveTextDocumentNotification.type, { textDocument }),
    ]);
    return performance.now() - started;
  }

  async liveMemory(): Promise<LiveMemory> {
    this.server.send('measure');
    const [memory] = (await once(this.server, 'message')) as [LiveMemory];
    if (memory.wasm === 0) throw new Error("the server's WebAssembly memory was not found");
    return memory;
  }

  private async open(): Promise<void> {
    await this.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: process.pid,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the protocol still requires it
      rootUri: null,
      workspaceFolders: [{ name: 'project', uri: URI.file(findProjectRoot(this.file)).toString() }],
      // As in VS Code. Without it the server would poll the disk after each save.
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    const textDocument = { uri: this.uri, languageId: 'c', version: this.version, text: readSource(this.file).text };
    await Promise.all([
      this.nextDiagnostics(),
      this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument }),
    ]);
  }

  private async nextDiagnostics(): Promise<void> {
    await new Promise<void>((resolve, reject) => (this.awaited = { resolve, reject }));
  }
}
