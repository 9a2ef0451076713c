import type { Fix } from '../../edits/fix';
import type { FileReport, Finding } from '../../rules/finding';
import { unusedSuppression } from '../../rules/unused-suppression';
import { LineMap } from '../../text/line-map';
import type { OutlinedFile } from '../index/outlined-file';
import { commentsIn } from './comments';
import { keepingCommentsAttached } from './keep-attached';
import { uncoversFinding } from './keep-hidden';
import { nolintSuppressions } from './nolint';
import { ownSuppressions } from './own-suppressions';
import { hiddenBy, type Suppression } from './suppression';
import { UnusedSuppressions } from './unused';

/** A report as the user sees it. */
export interface VisibleReport extends FileReport {
  /** How many findings comments hide. Absent where the file has no such comment. */
  readonly suppressed?: number;
}

/** Spares most files the search for comments. */
const MAY_SUPPRESS = /errlint-(?:dis|en)able|NOLINT/;

/** Takes out the findings that comments hide, and adds those of `unused-suppression`. */
export function applySuppressions(
  file: OutlinedFile,
  report: FileReport,
  rulesRun: ReadonlySet<string>,
): VisibleReport {
  if (file.outline.isCxx || !MAY_SUPPRESS.test(file.text)) return report;
  const lines = new LineMap(file.text);
  const comments = commentsIn(file.text);
  const own = ownSuppressions(lines, comments);
  const unused = rulesRun.has(unusedSuppression.name)
    ? new UnusedSuppressions(file, report, rulesRun, own).findings()
    : [];
  const shown = new Set(notHidden(report.findings, [...own.suppressions, ...nolintSuppressions(lines, comments)]));
  const hidden = report.findings.filter((finding) => !shown.has(finding));
  const findings = [
    ...[...shown].map((finding) => ({
      ...finding,
      fixes: finding.fixes.map((fix) => mindingComments(file.text, fix, hidden)),
    })),
    ...notHidden(unused, own.suppressions),
  ].sort((a, b) => a.start - b.start);
  return { ...report, findings, suppressed: report.findings.length + unused.length - findings.length };
}

/** A fix that would bring a hidden finding back is the author's to choose, or a bulk run would go on to fix that too. */
function mindingComments(text: string, fix: Fix, hidden: readonly Finding[]): Fix {
  const attached = keepingCommentsAttached(text, fix);
  return uncoversFinding(text, attached, hidden, suppressionsIn) ? { ...attached, isChoice: true } : attached;
}

function suppressionsIn(text: string): Suppression[] {
  const [lines, comments] = [new LineMap(text), commentsIn(text)];
  return [...ownSuppressions(lines, comments).suppressions, ...nolintSuppressions(lines, comments)];
}

function notHidden(findings: readonly Finding[], suppressions: readonly Suppression[]): Finding[] {
  const hidden = new Set(suppressions.flatMap((suppression) => hiddenBy(suppression, findings)));
  return findings.filter((finding) => !hidden.has(finding));
}
