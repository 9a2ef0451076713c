import type { ClientCapabilities } from 'vscode-languageserver';

/** The optional parts of the protocol that errlint uses, and whether this client has each. */
export interface ClientFeatures {
  readonly relatedInformation: boolean;
  readonly codeActions: boolean;
  readonly preferredActions: boolean;
  readonly versionedEdits: boolean;
  readonly fileWatching: boolean;
  readonly workspaceFolders: boolean;
}

export function clientFeatures({ textDocument, workspace }: ClientCapabilities): ClientFeatures {
  return {
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    codeActions: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    preferredActions: textDocument?.codeAction?.isPreferredSupport === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    fileWatching: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    workspaceFolders: workspace?.workspaceFolders === true,
  };
}
