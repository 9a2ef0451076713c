import { groupBy } from '../collections/groups';
import { bulkFix } from '../edits/apply';
import type { RunResult } from '../project/lint-paths';

const HEADINGS = ['findings', 'files', 'fixable'];

/** A table of the findings by rule, the commonest first. Empty if there are none. */
export function statisticsOf({ files }: RunResult, { unsafeFixes = false }: { unsafeFixes?: boolean }): string {
  const findings = files.flatMap(({ label, findings }) => findings.map((finding) => ({ ...finding, label })));
  if (findings.length === 0) return '';
  const rows = [...groupBy(findings, ({ rule }) => rule)]
    .sort(([ruleA, a], [ruleB, b]) => b.length - a.length || (ruleA < ruleB ? -1 : 1))
    .map(([rule, found]) => {
      const fileCount = new Set(found.map(({ label }) => label)).size;
      const fixable = found.filter(({ fixes }) => bulkFix(fixes, { unsafe: unsafeFixes })).length;
      return row([found.length, fileCount, fixable].map(String), rule);
    });
  return row(HEADINGS, 'rule') + rows.join('');
}

function row(cells: readonly string[], rule: string): string {
  return `${cells.map((cell, index) => cell.padStart(HEADINGS[index]?.length ?? 0)).join('  ')}  ${rule}\n`;
}
