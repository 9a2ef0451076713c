import { type ClientCapabilities, MarkupKind } from 'vscode-languageserver';
import { STATUS_CAPABILITY } from './protocol';
import { memberOf } from './settings';

/** The optional parts of the protocol that errlint uses, and whether this client has each. */
export interface ClientFeatures {
  readonly relatedInformation: boolean;
  readonly ruleLinks: boolean;
  readonly pullDiagnostics: boolean;
  readonly codeActions: boolean;
  readonly preferredActions: boolean;
  readonly lazyEdits: boolean;
  readonly versionedEdits: boolean;
  readonly markdownHovers: boolean;
  readonly inlayHintRefresh: boolean;
  readonly showDocument: boolean;
  readonly fileWatching: boolean;
  readonly workspaceFolders: boolean;
  readonly configurationRequests: boolean;
  readonly configurationRegistration: boolean;
  readonly status: boolean;
}

export function clientFeatures(capabilities: ClientCapabilities): ClientFeatures {
  const { textDocument, workspace, window } = capabilities;
  const { codeAction, publishDiagnostics } = textDocument ?? {};
  return {
    relatedInformation: publishDiagnostics?.relatedInformation === true,
    ruleLinks: publishDiagnostics?.codeDescriptionSupport === true,
    // A client that cannot be told to pull again would miss changes to helpers and to the configuration.
    pullDiagnostics: textDocument?.diagnostic !== undefined && workspace?.diagnostics?.refreshSupport === true,
    codeActions: codeAction?.codeActionLiteralSupport !== undefined,
    preferredActions: codeAction?.isPreferredSupport === true,
    lazyEdits: codeAction?.dataSupport === true && codeAction.resolveSupport?.properties.includes('edit') === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    markdownHovers: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true,
    inlayHintRefresh: workspace?.inlayHint?.refreshSupport === true,
    showDocument: window?.showDocument?.support === true,
    fileWatching: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    workspaceFolders: workspace?.workspaceFolders === true,
    configurationRequests: workspace?.configuration === true,
    configurationRegistration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    status: memberOf(capabilities.experimental, STATUS_CAPABILITY) === true,
  };
}
