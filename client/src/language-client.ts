import { commands, extensions, type LogOutputChannel, Uri } from 'vscode';
import {
  type InitializeParams,
  LanguageClient,
  type Middleware,
  type TextDocumentFilter,
  TransportKind,
} from 'vscode-languageclient/node';
import { STATUS_CAPABILITY } from '../../server/src/lsp/protocol';

export const C_DOCUMENTS = [
  { scheme: 'file', language: 'c' },
  { scheme: 'untitled', language: 'c' },
  // VS Code takes every .h file for C++. The server decides what it is.
  { scheme: 'file', language: 'cpp', pattern: '**/*.h' },
] satisfies TextDocumentFilter[];

const INSPECTOR_PORT = 6009;

const MIDDLEWARE: Middleware = {
  window: {
    // All that the server ever shows is a rule's page, which reads best rendered, beside the code.
    async showDocument(params, token, next) {
      if (!extensions.getExtension('vscode.markdown-language-features')) return next(params, token);
      await commands.executeCommand('markdown.showPreviewToSide', Uri.parse(params.uri));
      return { success: true };
    },
  },
};

/** Runs the bundled server on VS Code's own Node.js. Nothing from the workspace is run, so it need not be trusted. */
export class ErrlintClient extends LanguageClient {
  constructor(serverModule: string, log: LogOutputChannel) {
    const run = { module: serverModule, transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: [`--inspect=${INSPECTOR_PORT}`] } };
    super(
      'errlint',
      'errlint',
      { run, debug },
      { documentSelector: C_DOCUMENTS, outputChannel: log, middleware: MIDDLEWARE },
    );
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { [STATUS_CAPABILITY]: true };
  }
}
