import {
  type CancellationToken,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  ExecuteCommandRequest,
  type ProgressToken,
  ResponseError,
} from 'vscode-languageserver';
import { ALL_RULES, ruleNameMistake } from '../project/rule-selection';
import { RULES } from '../rules/registry';
import type { ClientFeatures } from './client-features';
import { ServerCommand, type WorkspaceSummary } from './protocol';
import { rulePageUri } from './rule-pages';
import type { WorkspaceLint } from './workspace-lint';

/** Carries out `workspace/executeCommand`. */
export class Commands {
  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly workspaceLint: WorkspaceLint,
  ) {}

  register(): void {
    this.connection.onRequest(ExecuteCommandRequest.type, (params, token) => this.execute(params, token));
  }

  private execute(params: ExecuteCommandParams, token: CancellationToken): Promise<WorkspaceSummary | null> {
    if (params.command === ServerCommand.explainRule) return this.explainRule(params.arguments?.[0]);
    if (params.command === ServerCommand.lintWorkspace) return this.lintWorkspace(params.workDoneToken, token);
    const known = Object.values(ServerCommand).join(', ');
    throw new ResponseError(ErrorCodes.InvalidParams, `unknown command '${params.command}'; the commands are ${known}`);
  }

  private async explainRule(rule: unknown): Promise<null> {
    if (typeof rule !== 'string' || rule === ALL_RULES)
      throw new ResponseError(ErrorCodes.InvalidParams, 'expected the name of a rule');
    const mistake = ruleNameMistake(rule, RULES);
    if (mistake !== undefined) throw new ResponseError(ErrorCodes.InvalidParams, mistake);
    if (!this.features.showDocument)
      throw new ResponseError(ErrorCodes.InvalidRequest, `this editor cannot open a page; run errlint explain ${rule}`);
    await this.connection.window.showDocument({ uri: rulePageUri(rule), takeFocus: true });
    return null;
  }

  /** Progress goes to the client's own token if it gave one. Either the request or the progress can be cancelled. */
  private async lintWorkspace(given: ProgressToken | undefined, token: CancellationToken): Promise<WorkspaceSummary> {
    const { window } = this.connection;
    const created = given === undefined ? await window.createWorkDoneProgress() : undefined;
    const progress = created ?? window.attachWorkDoneProgress(given);
    const tokens = [token, ...(created ? [created.token] : [])];
    let shownPercentage: number | undefined;
    progress.begin('errlint', 0, 'Reading the project', true);
    try {
      return await this.workspaceLint.run({
        isCancelled: () => tokens.some((each) => each.isCancellationRequested),
        onProgress(done, total) {
          const percentage = Math.floor((100 * done) / total);
          if (percentage !== shownPercentage) progress.report(percentage, `${done} of ${total} files`);
          shownPercentage = percentage;
        },
      });
    } finally {
      progress.done();
    }
  }
}
