import {
  type Connection,
  DidChangeConfigurationNotification,
  TextDocumentSaveReason,
  TextDocuments,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CacheLocation } from '../project/cache/cache-location';
import type { ClientFeatures } from './client-features';
import { Commands } from './commands';
import { ConfigurationNotices } from './configuration-notices';
import { Debouncer } from './debouncer';
import { DiagnosticDelivery } from './diagnostic-delivery';
import { DiagnosticPublisher } from './diagnostic-publisher';
import { DiskMonitor } from './disk-monitor';
import { DocumentRequests } from './document-requests';
import type { EngineFactory } from './engine';
import { Log } from './log';
import { filePathOf } from './paths';
import { SETTINGS_SECTION } from './settings';
import { SettingsStore } from './settings-store';
import { Workspace } from './workspace';
import { WorkspaceLint } from './workspace-lint';

/** Hints follow a pause in typing, like the diagnostics of a caller. */
const HINT_REFRESH_DELAY_MS = 400;

/** Routes every message that follows `initialize`. */
export class Handlers {
  private readonly log: Log;
  private readonly settings: SettingsStore;
  private readonly workspace: Workspace;
  private readonly delivery: DiagnosticDelivery;
  private readonly publisher: DiagnosticPublisher;
  private readonly workspaceLint: WorkspaceLint;
  private readonly disk: DiskMonitor;
  private readonly hintRefreshes = new Debouncer<'all'>(() => {
    this.log.guard('refresh inlay hints', () => this.connection.languages.inlayHint.refresh());
  });

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    folders: readonly string[],
    createEngine: EngineFactory,
    cache: CacheLocation | undefined,
  ) {
    this.log = new Log(connection);
    const notices = new ConfigurationNotices(connection, this.log);
    this.settings = new SettingsStore(connection, features, this.log, () => {
      this.workspace.markAllStale();
      this.workspaceLint.reconfigured();
      this.refreshHints();
    });
    this.workspace = new Workspace(createEngine, cache, folders, this.settings, {
      onStale: (uri) => {
        this.publisher.stale(uri);
        if (this.settings.of(filePathOf(uri))['inlayHints.errnoSource']) this.refreshHints();
      },
      onFileChanged: (file) => {
        this.workspaceLint.changed(file);
      },
      onSettingsRead: (file, mistakes) => {
        notices.show(file, mistakes);
      },
      onReconfigured: () => {
        this.workspaceLint.reconfigured();
      },
    });
    this.delivery = new DiagnosticDelivery(connection, features, this.log);
    this.publisher = new DiagnosticPublisher(connection, features, this.workspace, this.delivery, this.log);
    this.workspaceLint = new WorkspaceLint(connection, features, this.workspace, this.log);
    this.disk = new DiskMonitor(this.workspace, this.log);
  }

  register(initializationOptions: unknown): void {
    const { connection, features } = this;
    this.settings.receive(initializationOptions);
    this.followDocuments();
    new DocumentRequests(connection, features, this.workspace, this.log).register();
    new Commands(connection, features, this.workspaceLint).register();
    connection.languages.diagnostics.on((params, token) => this.delivery.pull(params, token));
    connection.onInitialized(() => {
      this.initialized();
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.settings.receive(settings);
      this.settings.reload(this.workspace.allFolders());
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.disk.filesChanged(changes);
    });
    connection.onShutdown(() => {
      this.hintRefreshes.cancelAll();
      for (const part of [this.publisher, this.workspaceLint, this.disk, this.workspace]) part.dispose();
    });
  }

  /** Only from now on may the server ask things of the client. */
  private initialized(): void {
    const { connection, features } = this;
    this.settings.reload(this.workspace.allFolders());
    if (features.fileWatching) this.log.guard('watch files', () => this.disk.registerWatchers(connection));
    if (features.configurationRegistration) {
      this.log.guard('follow the settings', () =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }),
      );
    }
    if (!features.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      this.workspace.changeFolders(folderPaths(added), folderPaths(removed));
      this.workspaceLint.foldersRemoved();
      this.settings.reload(this.workspace.allFolders());
      this.disk.pollNow();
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
    const file = filePathOf(document.uri);
    if (file !== undefined) this.workspaceLint.opened(file);
    this.publisher.opened(document.uri);
    this.disk.pollNow();
  }

  private edited({ uri }: TextDocument): void {
    this.workspace.edited(uri);
    this.publisher.edited(uri);
  }

  private refreshHints(): void {
    if (this.features.inlayHintRefresh) this.hintRefreshes.schedule('all', HINT_REFRESH_DELAY_MS);
  }
}

function folderPaths(folders: readonly WorkspaceFolder[]): string[] {
  return folders.flatMap(({ uri }) => filePathOf(uri) ?? []);
}
