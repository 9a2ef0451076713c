import { commands, type ExtensionContext, window } from 'vscode';
import { createLanguageClient } from './language-client';
import { ServerLifecycle } from './server-lifecycle';

let server: ServerLifecycle | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // The log belongs to the extension, so that it outlives a restart.
  const log = window.createOutputChannel('errlint', { log: true });
  const lifecycle = new ServerLifecycle(
    () => createLanguageClient(context.asAbsolutePath('dist/server.js'), log),
    (action, error) => {
      log.error(`Could not ${action} the server:`, error);
    },
  );
  server = lifecycle;

  context.subscriptions.push(
    log,
    commands.registerCommand('errlint.restart', () => lifecycle.restart()),
    commands.registerCommand('errlint.showLog', () => {
      log.show();
    }),
  );
  await lifecycle.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
