import type { LogOutputChannel } from 'vscode';
import { type DocumentSelector, LanguageClient, TransportKind } from 'vscode-languageclient/node';

const DOCUMENTS: DocumentSelector = [
  { scheme: 'file', language: 'c' },
  { scheme: 'untitled', language: 'c' },
  // VS Code takes every .h file for C++. The server decides what it is.
  { scheme: 'file', language: 'cpp', pattern: '**/*.h' },
];

const INSPECTOR_PORT = 6009;

/** Runs the bundled server on VS Code's own Node.js. Nothing from the workspace is run, so it need not be trusted. */
export function createLanguageClient(serverModule: string, log: LogOutputChannel): LanguageClient {
  const run = { module: serverModule, transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: [`--inspect=${INSPECTOR_PORT}`] } };
  return new LanguageClient('errlint', 'errlint', { run, debug }, { documentSelector: DOCUMENTS, outputChannel: log });
}
