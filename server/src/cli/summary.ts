import { bulkFix } from '../edits/apply';
import type { RunResult } from '../project/lint-paths';
import type { Colors } from './colors';
import { printable } from './printable';

function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** A line for each baseline that was updated. */
export function baselineSummaryOf({ baselineUpdates = [] }: RunResult): string {
  return baselineUpdates
    .map(
      ({ label, total, added, removed }) =>
        `${printable(label)} holds ${count(total, 'finding')}: ${added} added, ${removed} removed.\n`,
    )
    .join('');
}

/** The closing lines of the readable report: what was found, and what to try next. */
export function summaryOf(
  { files, fixCount, importedFiles = 0 }: RunResult,
  { verbose = false, diff = false, changedSince }: { verbose?: boolean; diff?: boolean; changedSince?: string },
  colors: Colors,
): string {
  const findings = files.flatMap((file) => file.findings);
  const fixable = (unsafe: boolean): number => findings.filter(({ fixes }) => bulkFix(fixes, { unsafe })).length;
  const safe = fixable(false);
  const unsafe = fixable(true) - safe;
  const skipped = files.reduce((total, file) => total + file.skipped.length, 0);
  const suppressed = files.reduce((total, file) => total + (file.suppressed ?? 0), 0);
  const baselined = files.reduce((total, file) => total + (file.baselined ?? 0), 0);

  const lines: string[] = [];
  if (fixCount > 0)
    lines.push(colors.green(`${diff ? 'The patch makes' : 'Applied'} ${count(fixCount, 'fix', 'fixes')}.`));
  const found = findings.length === 0 ? 'No findings' : count(findings.length, 'finding');
  const where = changedSince === undefined ? 'in' : 'on the changed lines of';
  lines.push(
    colors.bold(`${found}${diff && fixCount > 0 ? ' would remain' : ''} ${where} ${count(files.length, 'file')}.`),
  );
  if (safe > 0) lines.push(`${safe} can be fixed with --fix.`);
  if (unsafe > 0) lines.push(`${unsafe}${safe > 0 ? ' more' : ''} can be fixed with --fix --unsafe-fixes.`);
  if (suppressed > 0) lines.push(`${count(suppressed, 'finding')} suppressed by comments.`);
  if (baselined > 0)
    lines.push(
      `${count(baselined, 'finding')} hidden by the baseline; --no-baseline shows ${baselined === 1 ? 'it' : 'them'}.`,
    );
  if (skipped > 0)
    lines.push(`Skipped ${count(skipped, 'function')}${verbose ? '' : '; --verbose says which and why'}.`);
  if (importedFiles > 0)
    lines.push(`Passed over ${count(importedFiles, 'file')} of imported code; name a file or its folder to lint it.`);
  return lines.map((line) => `${line}\n`).join('');
}
