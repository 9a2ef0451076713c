import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSaveReason,
  TextDocuments,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { ClientFeatures } from './client-features';
import { codeActions } from './code-actions';
import { ConfigurationNotices } from './configuration-notices';
import { DiagnosticPublisher } from './diagnostic-publisher';
import { DiskMonitor } from './disk-monitor';
import type { EngineFactory } from './engine';
import { Log } from './log';
import { filePathOf } from './paths';
import { Workspace } from './workspace';

/** Routes every message that follows `initialize`. */
export class Handlers {
  private readonly log: Log;
  private readonly workspace: Workspace;
  private readonly publisher: DiagnosticPublisher;
  private readonly disk: DiskMonitor;

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    folders: readonly string[],
    createEngine: EngineFactory,
  ) {
    this.log = new Log(connection);
    const notices = new ConfigurationNotices(connection, this.log);
    this.workspace = new Workspace(
      createEngine,
      folders,
      (uri) => {
        this.publisher.stale(uri);
      },
      (file, mistakes) => {
        notices.show(file, mistakes);
      },
    );
    this.publisher = new DiagnosticPublisher(connection, features, this.workspace, this.log);
    this.disk = new DiskMonitor(this.workspace, this.log);
  }

  register(): void {
    this.followDocuments();
    this.followDisk();
    this.connection.onCodeAction((params, token) => this.codeActions(params, token));
    this.connection.onShutdown(() => {
      this.publisher.dispose();
      this.disk.dispose();
      this.workspace.dispose();
    });
  }

  private followDocuments(): void {
    const documents = new TextDocuments(TextDocument);
    // An automatic save comes in mid-statement, and does not mean that the user has finished.
    const savingAutomatically = new Set<string>();

    // The library reports an open as a change too.
    documents.onDidChangeContent(({ document }) => {
      if (this.workspace.document(document.uri) === document) this.edited(document);
      else this.opened(document);
    });
    documents.onWillSave(({ document, reason }) => {
      if (reason === TextDocumentSaveReason.Manual) savingAutomatically.delete(document.uri);
      else savingAutomatically.add(document.uri);
    });
    documents.onDidSave(({ document }) => {
      if (!savingAutomatically.delete(document.uri)) this.publisher.saved(document.uri);
      this.disk.pollNow();
    });
    documents.onDidClose(({ document }) => {
      savingAutomatically.delete(document.uri);
      this.workspace.close(document.uri);
      this.publisher.closed(document.uri);
    });
    documents.listen(this.connection);
  }

  private opened(document: TextDocument): void {
    if (!this.workspace.open(document)) return;
    this.publisher.opened(document.uri);
    this.disk.pollNow();
  }

  private edited({ uri }: TextDocument): void {
    this.workspace.edited(uri);
    this.publisher.edited(uri);
  }

  private followDisk(): void {
    const { connection, features } = this;
    connection.onInitialized(() => {
      if (features.fileWatching) this.log.guard('watch files', () => this.disk.registerWatchers(connection));
      if (!features.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        this.workspace.changeFolders(folderPaths(added), folderPaths(removed));
        this.disk.pollNow();
      });
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.disk.filesChanged(changes);
    });
  }

  private async codeActions(params: CodeActionParams, token: CancellationToken): Promise<CodeAction[] | ResponseError> {
    const { uri } = params.textDocument;
    const document = this.workspace.document(uri);
    if (!document) return [];
    const { version } = document;
    try {
      await this.workspace.whenIndexed(uri);
      if (token.isCancellationRequested) return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      if (this.workspace.document(uri) !== document || document.version !== version) {
        return new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      }
      return codeActions(document, this.workspace.report(uri)?.findings ?? [], params, this.features);
    } catch (error) {
      // Editors ask at every move of the cursor, and would show an error response each time.
      this.log.failure(`find fixes in ${uri}`, error);
      return [];
    }
  }
}

function folderPaths(folders: readonly WorkspaceFolder[]): string[] {
  return folders.flatMap(({ uri }) => filePathOf(uri) ?? []);
}
