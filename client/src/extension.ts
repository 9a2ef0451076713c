import { commands, type Disposable, type ExtensionContext, type LogOutputChannel, window } from 'vscode';
import { Command } from './command-names';
import { createConfiguration } from './commands/create-configuration';
import { fixAll } from './commands/fix-all';
import { lintWorkspace } from './commands/lint-workspace';
import { showSkippedFunctions } from './commands/show-skipped-functions';
import { ErrlintClient } from './language-client';
import { ServerLifecycle } from './server-lifecycle';
import { StatusItem } from './status-item';

let server: ServerLifecycle<ErrlintClient> | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // The log and the status item belong to the extension, so that they outlive a restart.
  const log = window.createOutputChannel('errlint', { log: true });
  const statusItem = new StatusItem();
  const lifecycle = new ServerLifecycle(
    () => {
      const client = new ErrlintClient(context.asAbsolutePath('dist/server.js'), log);
      statusItem.follow(client);
      return client;
    },
    (action, error) => {
      log.error(`Could not ${action} the server:`, error);
    },
  );
  server = lifecycle;

  const runningClient = async (): Promise<ErrlintClient> => {
    const client = await lifecycle.current();
    if (!client?.isRunning()) throw new Error('its server is not running; try "errlint: Restart Server"');
    return client;
  };
  context.subscriptions.push(
    log,
    statusItem,
    register(log, Command.fixAll, 'fix the file', async () => fixAll(await runningClient())),
    register(log, Command.lintWorkspace, 'lint the workspace', async () => lintWorkspace(await runningClient())),
    register(log, Command.createConfiguration, 'create a configuration', createConfiguration),
    register(log, Command.showSkippedFunctions, 'list skipped functions', () => showSkippedFunctions(statusItem)),
    commands.registerCommand(Command.restart, () => lifecycle.restart()),
    commands.registerCommand(Command.showLog, () => {
      log.show();
    }),
  );
  await lifecycle.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** Registers a command whose failure is told as a sentence, where VS Code would put up a dialog about its id. */
function register(log: LogOutputChannel, command: string, activity: string, run: () => Promise<void>): Disposable {
  return commands.registerCommand(command, () =>
    run().catch((error: unknown) => {
      log.error(`Could not ${activity}:`, error);
      const cause = error instanceof Error ? error.message : String(error);
      void window.showErrorMessage(`errlint could not ${activity}: ${cause}`);
    }),
  );
}
