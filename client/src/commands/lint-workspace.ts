import { randomUUID } from 'node:crypto';
import { type CancellationToken, commands, type Progress, ProgressLocation, window, workspace } from 'vscode';
import { ExecuteCommandRequest, type LanguageClient, WorkDoneProgress } from 'vscode-languageclient/node';
import { ServerCommand, type WorkspaceSummary } from '../../../server/src/lsp/protocol';
import { describeSummary } from '../wording';

type ProgressBar = Progress<{ message?: string; increment?: number }>;

export async function lintWorkspace(client: LanguageClient): Promise<void> {
  if (!workspace.workspaceFolders?.length) throw new Error('open a folder first');
  const summary = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'errlint', cancellable: true },
    (bar, token) => requestLint(client, bar, token),
  );
  if (!summary) return;
  if (summary.findings > 0) await commands.executeCommand('workbench.panel.markers.view.focus');
  void window.showInformationMessage(describeSummary(summary));
}

/** Undefined if the user cancels. */
async function requestLint(
  client: LanguageClient,
  bar: ProgressBar,
  token: CancellationToken,
): Promise<WorkspaceSummary | undefined> {
  const workDoneToken = randomUUID();
  let shownPercentage = 0;
  const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
    if (step.kind === 'end') return;
    const { message, percentage = shownPercentage } = step;
    bar.report({ message, increment: percentage - shownPercentage });
    shownPercentage = percentage;
  });
  try {
    const params = { command: ServerCommand.lintWorkspace, workDoneToken };
    return (await client.sendRequest(ExecuteCommandRequest.type, params, token)) as WorkspaceSummary;
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}
