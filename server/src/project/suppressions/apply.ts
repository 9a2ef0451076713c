import type { FileReport, Finding } from '../../rules/finding';
import { unusedSuppression } from '../../rules/unused-suppression';
import { LineMap } from '../../text/line-map';
import type { OutlinedFile } from '../index/outlined-file';
import { commentsIn } from './comments';
import { keepingCommentsAttached } from './keep-attached';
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
  const findings = [
    ...notHidden(report.findings, [...own.suppressions, ...nolintSuppressions(lines, comments)]).map((finding) => ({
      ...finding,
      fixes: finding.fixes.map((fix) => keepingCommentsAttached(file.text, fix)),
    })),
    ...notHidden(unused, own.suppressions),
  ].sort((a, b) => a.start - b.start);
  return { ...report, findings, suppressed: report.findings.length + unused.length - findings.length };
}

function notHidden(findings: readonly Finding[], suppressions: readonly Suppression[]): Finding[] {
  const hidden = new Set(suppressions.flatMap((suppression) => hiddenBy(suppression, findings)));
  return findings.filter((finding) => !hidden.has(finding));
}
