import { type CodeAction, CodeActionKind, type CodeActionParams, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { disableForFile, disableForLine } from '../project/suppressions/disable-edits';
import type { Finding } from '../rules/finding';
import type { Analysis } from './analysis';
import { bulkEdits, type BulkScope, countFixable } from './bulk-fixes';
import type { ClientFeatures } from './client-features';
import { toDiagnostic, toRange } from './diagnostics';
import { FIX_ALL_KIND, ServerCommand } from './protocol';
import { toWorkspaceEdit } from './workspace-edits';

/** The `data` of an action whose edit is worked out only once the user picks it. */
export interface DeferredFix extends BulkScope {
  readonly uri: string;
}

/**
 * The actions for a place in the document: repairs, repairs in bulk, suppressions, then explanations.
 * The diagnostics that the client sends back are ignored: they may be stale, and Neovim 0.7 gives them byte columns.
 */
export function codeActions(
  analysis: Analysis,
  { range, context: { only } }: CodeActionParams,
  features: ClientFeatures,
): CodeAction[] {
  const { document } = analysis;
  const report = analysis.report();
  const findings = isRequested(CodeActionKind.QuickFix, only) ? findingsAt(document, report.findings, range) : [];
  const firstOfEachRule = findings.filter((finding) => finding === findings.find(({ rule }) => rule === finding.rule));
  const quickFixes = (each: readonly Finding[], actionsOf: (finding: Finding) => CodeAction[]): CodeAction[] =>
    each.flatMap((finding) => {
      const diagnostics = [toDiagnostic(document, finding, features)];
      return actionsOf(finding).map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
    });

  return [
    ...quickFixes(findings, (finding) => repairs(document, finding, features)),
    ...quickFixes(firstOfEachRule, ({ rule }) => ruleRepairs(analysis, rule, features)),
    ...quickFixes(firstOfEachRule, (finding) => suppressions(document, finding, features)),
    ...quickFixes(features.showDocument ? firstOfEachRule : [], explanations),
    ...(isRequested(FIX_ALL_KIND, only) ? safeRepairs(analysis, only === undefined, features) : []),
  ];
}

/** The action with its edit, for the document as it now is. */
export function withBulkEdit(
  action: CodeAction,
  analysis: Analysis,
  scope: BulkScope,
  features: ClientFeatures,
): CodeAction {
  return { ...action, edit: toWorkspaceEdit(analysis.document, bulkEdits(analysis, scope), features) };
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

function repairs(document: TextDocument, finding: Finding, features: ClientFeatures): CodeAction[] {
  return finding.fixes.map((fix, index) => ({
    title: fix.title,
    edit: toWorkspaceEdit(document, fix.edits, features),
    // Editors apply a preferred action without asking, which is wrong for a choice that only the author can make.
    ...(features.preferredActions && index === 0 && !fix.isChoice && { isPreferred: true }),
  }));
}

function ruleRepairs(analysis: Analysis, rule: string, features: ClientFeatures): CodeAction[] {
  if (countFixable(analysis.report(), { rule }) < 2) return [];
  return [deferredIfPossible({ title: `Fix all ${rule} in this file` }, analysis, { rule }, features)];
}

/** An editor that names the kind, as on a save, is about to apply it. */
function safeRepairs(analysis: Analysis, mayDefer: boolean, features: ClientFeatures): CodeAction[] {
  if (countFixable(analysis.report(), {}) === 0) return [];
  const action = { title: 'Apply all safe errlint fixes', kind: FIX_ALL_KIND };
  return [(mayDefer ? deferredIfPossible : withBulkEdit)(action, analysis, {}, features)];
}

/** A bulk fix lints the file several times, and editors ask for actions at every move of the cursor. */
function deferredIfPossible(
  action: CodeAction,
  analysis: Analysis,
  scope: BulkScope,
  features: ClientFeatures,
): CodeAction {
  if (!features.lazyEdits) return withBulkEdit(action, analysis, scope, features);
  return { ...action, data: { ...scope, uri: analysis.document.uri } satisfies DeferredFix };
}

function suppressions(document: TextDocument, finding: Finding, features: ClientFeatures): CodeAction[] {
  const text = document.getText();
  const edits = { line: disableForLine(text, finding), file: disableForFile(text, finding.rule) };
  return Object.entries(edits).flatMap(([reach, edit]) =>
    edit
      ? { title: `Disable ${finding.rule} for this ${reach}`, edit: toWorkspaceEdit(document, [edit], features) }
      : [],
  );
}

function explanations({ rule }: Finding): CodeAction[] {
  const title = `Explain ${rule}`;
  return [{ title, command: { title, command: ServerCommand.explainRule, arguments: [rule] } }];
}
