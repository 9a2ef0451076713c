import type { FileResult, RunResult } from '../project/lint-paths';
import { LineMap } from '../text/line-map';

/** One line for each thing that went unlinted or unfixed. */
export function noticesOf({ files, problems }: RunResult, { verbose = false }: { verbose?: boolean }): string[] {
  return [
    ...problems.map(({ label, message }) => `${label}: ${message}`),
    ...files.flatMap((file) => skippedFunctionNotices(file, verbose)),
  ];
}

function skippedFunctionNotices({ label, text, skipped }: FileResult, verbose: boolean): string[] {
  // Any large C project has a few functions that only its build can make sense of. The summary counts them.
  const shown = skipped.filter(({ cause }) => verbose || cause !== 'syntax');
  if (shown.length === 0) return [];
  const lines = new LineMap(text);
  return shown.map(({ name, start, cause, reason }) => {
    const { line, column } = lines.positionAt(start);
    const why = cause === 'internal-error' ? `internal error: ${reason}` : reason;
    return `${label}:${line}:${column}: skipped \`${name}\`: ${why}`;
  });
}
