import { languages, window, workspace } from 'vscode';
import { CodeAction, CodeActionRequest, type LanguageClient, Range } from 'vscode-languageclient/node';
import { FIX_ALL_KIND } from '../../../server/src/lsp/protocol';
import { C_DOCUMENTS } from '../language-client';

/** Applies the safe fixes of the active file, as fix on save does. */
export async function fixAll(client: LanguageClient): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document || languages.match(C_DOCUMENTS, document) === 0) throw new Error('open a C file first');
  const { version } = document;
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: Range.create(0, 0, document.lineCount, 0),
    context: { diagnostics: [], only: [FIX_ALL_KIND] },
  });
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(actions?.find((each) => CodeAction.is(each))?.edit);
  if (!edit) {
    void window.showInformationMessage('errlint has no safe fix for this file. Other repairs are under Quick Fix.');
    return;
  }
  if (document.version !== version || !(await workspace.applyEdit(edit)))
    throw new Error('the file has changed or is read-only');
}
