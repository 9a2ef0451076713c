import {
  type CancellationToken,
  type CodeAction,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import type { Analysis } from './analysis';
import { unlessCancelled } from './cancellation';
import type { ClientFeatures } from './client-features';
import { codeActions, withBulkEdit } from './code-actions';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import type { Log } from './log';
import { memberOf } from './settings';
import type { Workspace } from './workspace';

/** Answers the questions that an editor asks about a place in a document, from the text that they were asked of. */
export class DocumentRequests {
  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly workspace: Workspace,
    private readonly log: Log,
  ) {}

  register(): void {
    const { connection, features } = this;
    connection.onCodeAction((params, token) =>
      this.answer('find fixes', params.textDocument.uri, token, [], (analysis) =>
        codeActions(analysis, params, features),
      ),
    );
    connection.onCodeActionResolve((action, token) => this.resolve(action, token));
    connection.onHover(({ textDocument, position }, token) =>
      this.answer('explain code', textDocument.uri, token, null, (analysis) => hover(analysis, position, features)),
    );
    connection.languages.inlayHint.on(({ textDocument, range }, token) =>
      this.answer('trace errno', textDocument.uri, token, [], (analysis) => inlayHints(analysis, range)),
    );
  }

  private async resolve(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    if (action.data === undefined || action.data === null) return action;
    const [uri, rule] = [memberOf(action.data, 'uri'), memberOf(action.data, 'rule')];
    if (typeof uri !== 'string' || (rule !== undefined && typeof rule !== 'string'))
      throw new ResponseError(ErrorCodes.InvalidParams, "The action's data is not as errlint sent it.");
    return this.answer('apply fixes', uri, token, action, (analysis) =>
      withBulkEdit(action, analysis, { rule }, this.features),
    );
  }

  /** `nothing` is the answer for a document that is not linted. */
  private async answer<Answer>(
    activity: string,
    uri: string,
    token: CancellationToken,
    nothing: Answer,
    compute: (analysis: Analysis) => Answer,
  ): Promise<Answer> {
    const document = this.workspace.document(uri);
    if (!document) return nothing;
    const { version } = document;
    try {
      await unlessCancelled(token, this.workspace.whenIndexed(uri));
      const analysis = this.workspace.analysisOf(uri);
      if (analysis?.document !== document || document.version !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      return analysis.state === 'disabled' ? nothing : compute(analysis);
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      // Editors ask at every move of the cursor, and would show an error response each time.
      this.log.failure(`${activity} in ${uri}`, error);
      return nothing;
    }
  }
}
