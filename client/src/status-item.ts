import { type Disposable, languages, LanguageStatusSeverity, type TextDocument, window, workspace } from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { type DocumentStatus, STATUS_NOTIFICATION } from '../../server/src/lsp/protocol';
import { Command } from './command-names';
import { C_DOCUMENTS } from './language-client';
import { describeStatus, type ServerState, type StatusWording } from './wording';

const SEVERITIES: Record<StatusWording['level'], LanguageStatusSeverity> = {
  information: LanguageStatusSeverity.Information,
  warning: LanguageStatusSeverity.Warning,
  error: LanguageStatusSeverity.Error,
};

const REMEDY_TITLES: Record<StatusWording['remedy'], string> = {
  showLog: 'Show Log',
  restart: 'Restart',
  showSkippedFunctions: 'Show Which',
};

/** The language status item. Silence from a linter means nothing unless it also says what it did not check. */
export class StatusItem implements Disposable {
  private readonly item = languages.createLanguageStatusItem('errlint.status', C_DOCUMENTS);
  private readonly statuses = new Map<string, DocumentStatus>();
  private server: ServerState = 'starting';
  private readonly listeners = [
    window.onDidChangeActiveTextEditor(() => {
      this.render();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
  ];

  constructor() {
    this.item.name = 'errlint';
    this.item.text = 'errlint';
    this.render();
  }

  /** The client drops these listeners when it is disposed. */
  follow(client: LanguageClient): void {
    client.onNotification(STATUS_NOTIFICATION, (status: DocumentStatus) => {
      this.statuses.set(status.uri, status);
      this.render();
    });
    client.onDidChangeState(({ newState }) => {
      this.server = newState === State.Running ? 'running' : newState === State.Starting ? 'starting' : 'stopped';
      if (this.server !== 'running') this.statuses.clear();
      this.render();
    });
  }

  statusOf(document: TextDocument | undefined): DocumentStatus | undefined {
    return document && this.statuses.get(document.uri.toString());
  }

  dispose(): void {
    for (const each of [this.item, ...this.listeners]) each.dispose();
  }

  private render(): void {
    const wording = describeStatus(this.server, this.statusOf(window.activeTextEditor?.document));
    this.item.detail = wording.detail;
    this.item.severity = SEVERITIES[wording.level];
    this.item.busy = wording.isBusy === true;
    this.item.command = { title: REMEDY_TITLES[wording.remedy], command: Command[wording.remedy] };
  }
}
