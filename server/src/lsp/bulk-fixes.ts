import { diffLines } from 'diff';
import { bulkFix } from '../edits/apply';
import type { TextEdit } from '../edits/fix';
import { fixText } from '../project/fix-text';
import type { FileReport } from '../rules/finding';
import type { Analysis } from './analysis';

/** With a rule, all of its repairs, which the user has asked for by name. Without, the safe fixes of every rule. */
export interface BulkScope {
  readonly rule?: string | undefined;
}

export function countFixable(report: FileReport, scope: BulkScope): number {
  return within(report, scope).findings.filter(({ fixes }) => bulkFix(fixes, modeOf(scope))).length;
}

/** Repeats until nothing changes, as `--fix` does, so that fixes which collide are all made. */
export function bulkEdits(analysis: Analysis, scope: BulkScope): TextEdit[] {
  const original = analysis.document.getText();
  const lint = (draft: string): FileReport => within(analysis.reportOfDraft(draft), scope);
  return editsBetween(original, fixText(original, within(analysis.report(), scope), lint, modeOf(scope)).text);
}

function modeOf({ rule }: BulkScope): { unsafe: boolean } {
  return { unsafe: rule !== undefined };
}

function within(report: FileReport, { rule }: BulkScope): FileReport {
  return { ...report, findings: report.findings.filter((finding) => rule === undefined || finding.rule === rule) };
}

/** One edit for each run of changed lines, so that cursors, folds and breakpoints elsewhere stay put. */
function editsBetween(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    const start = offset;
    if (!added) offset += value.length;
    if (!added && !removed) continue;
    const adjoining = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ start: adjoining?.start ?? start, end: offset, text: (adjoining?.text ?? '') + (added ? value : '') });
  }
  return edits;
}
