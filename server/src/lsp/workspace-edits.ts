import type { WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from '../edits/fix';
import type { ClientFeatures } from './client-features';
import { toRange } from './diagnostics';

/** Stamped with the document's version where the client can check it, so that it cannot land on newer text. */
export function toWorkspaceEdit(
  document: TextDocument,
  textEdits: readonly TextEdit[],
  features: ClientFeatures,
): WorkspaceEdit {
  const { uri, version } = document;
  const edits = textEdits.map((edit) => ({ range: toRange(document, edit), newText: edit.text }));
  return features.versionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
