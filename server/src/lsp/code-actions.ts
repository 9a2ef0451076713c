import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Fix } from '../edits/fix';
import type { Finding } from '../rules/finding';
import type { ClientFeatures } from './client-features';
import { toDiagnostic, toRange } from './diagnostics';

/**
 * The actions for a place in the document, given the findings of its current text.
 * The diagnostics that the client sends back are ignored: they may be stale, and Neovim 0.7 gives them byte columns.
 */
export function codeActions(
  document: TextDocument,
  findings: readonly Finding[],
  { range, context }: CodeActionParams,
  features: ClientFeatures,
): CodeAction[] {
  if (!isRequested(CodeActionKind.QuickFix, context.only)) return [];
  return findingsAt(document, findings, range).flatMap((finding) => quickFixes(document, finding, features));
}

/** Kinds form a dotted hierarchy, with the empty kind at its top. */
function isRequested(kind: CodeActionKind, only: readonly CodeActionKind[] | undefined): boolean {
  return only?.some((wanted) => wanted === '' || wanted === kind || kind.startsWith(`${wanted}.`)) ?? true;
}

/** The findings that the range touches. Failing that, those on its lines, so that the cursor need not be exact. */
function findingsAt(document: TextDocument, findings: readonly Finding[], range: Range): Finding[] {
  const onLines = findings.filter((finding) => {
    const { start, end } = toRange(document, finding);
    return start.line <= range.end.line && range.start.line <= end.line;
  });
  const start = document.offsetAt(range.start);
  const end = document.offsetAt(range.end);
  const touched = onLines.filter((finding) => finding.start <= end && start <= finding.end);
  return touched.length > 0 ? touched : onLines;
}

function quickFixes(document: TextDocument, finding: Finding, features: ClientFeatures): CodeAction[] {
  const diagnostics = [toDiagnostic(document, finding, features)];
  return finding.fixes.map((fix, index) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics,
    edit: toWorkspaceEdit(document, fix, features),
    // Editors apply a preferred action without asking, which is wrong for a choice that only the author can make.
    ...(features.preferredActions && index === 0 && !fix.isChoice && { isPreferred: true }),
  }));
}

function toWorkspaceEdit(document: TextDocument, fix: Fix, features: ClientFeatures): WorkspaceEdit {
  const { uri, version } = document;
  const edits = fix.edits.map((edit) => ({ range: toRange(document, edit), newText: edit.text }));
  return features.versionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
