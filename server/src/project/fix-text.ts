import { applyFixes, bulkFix } from '../edits/apply';
import type { FileReport } from '../rules/finding';

/** Fixes that collide take a pass each, and real code has a handful. Only fixes that never settle get this far. */
const MAX_PASSES = 100;

export interface FixedText {
  readonly text: string;
  readonly fixCount: number;
}

/**
 * Lints and fixes until nothing changes. `report` is that of `original`.
 * Throws rather than return text that a faulty fix has damaged.
 */
export function fixText(
  original: string,
  report: FileReport,
  lint: (text: string) => FileReport,
  options: { readonly unsafe: boolean },
): FixedText {
  let fixed: FixedText = { text: original, fixCount: 0 };
  let { findings } = report;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const fixes = findings.flatMap((finding) => bulkFix(finding.fixes, options) ?? []);
    const { text, applied } = applyFixes(fixed.text, fixes);
    if (text === fixed.text) return fixed;

    const next = lint(text);
    if (unreadableFunctions(next) > unreadableFunctions(report)) {
      throw new Error('internal error: a fix would leave code that does not parse');
    }
    fixed = { text, fixCount: fixed.fixCount + applied.length };
    findings = next.findings;
  }
  throw new Error(`internal error: the fixes did not settle in ${MAX_PASSES} passes`);
}

function unreadableFunctions(report: FileReport): number {
  return report.skipped.filter(({ cause }) => cause === 'syntax').length;
}
