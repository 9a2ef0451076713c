import {
  CodeActionKind,
  type Connection,
  ErrorCodes,
  type InitializeError,
  type InitializeParams,
  type InitializeResult,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import type { CacheLocation } from '../project/cache/cache-location';
import { type ClientFeatures, clientFeatures } from './client-features';
import type { EngineFactory } from './engine';
import { Handlers } from './handlers';
import { filePathOf } from './paths';
import { FIX_ALL_KIND, ServerCommand } from './protocol';

/** Serves one client. The engine loads during `initialize`, so that a broken installation gets a proper answer. */
export function serve(connection: Connection, loadEngine: () => Promise<EngineFactory>, cache?: CacheLocation): void {
  connection.onInitialize(async (params): Promise<InitializeResult | ResponseError<InitializeError>> => {
    let createEngine: EngineFactory;
    try {
      createEngine = await loadEngine();
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      return new ResponseError(ErrorCodes.InternalError, `errlint cannot load its C parser: ${cause}`, {
        retry: false,
      });
    }
    const features = clientFeatures(params.capabilities);
    const handlers = new Handlers(connection, features, initialFolders(params), createEngine, cache);
    handlers.register(params.initializationOptions);
    connection.console.info(`errlint ${version} started on Node.js ${process.versions.node}`);
    return { capabilities: serverCapabilities(features), serverInfo: { name: 'errlint', version } };
  });
  connection.listen();
}

function initialFolders(params: InitializeParams): string[] {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- clients without workspace folders send only this
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  return uris.flatMap((uri) => filePathOf(uri) ?? []);
}

function serverCapabilities(features: ClientFeatures): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSave: true, save: true },
    codeActionProvider: features.codeActions && {
      codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND],
      resolveProvider: features.lazyEdits,
    },
    hoverProvider: true,
    inlayHintProvider: true,
    executeCommandProvider: { commands: Object.values(ServerCommand), workDoneProgress: true },
    ...(features.pullDiagnostics && {
      diagnosticProvider: { identifier: 'errlint', interFileDependencies: true, workspaceDiagnostics: false },
    }),
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
