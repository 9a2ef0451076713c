import type { FileResult, RunResult } from '../project/lint-paths';
import { LineMap } from '../text/line-map';
import type { Span } from '../text/span';
import type { Finding, Problem, Range, Report } from './errlint';

/** A run as plain data. The API returns it, and `--format json` prints its findings and summary. */
export function plainReport(result: RunResult): Report {
  const { files } = result;
  const total = (of: (file: FileResult) => number): number => files.reduce((sum, file) => sum + of(file), 0);
  return {
    findings: files.flatMap(findingsOf),
    problems: problemsOf(result),
    summary: {
      files: files.length,
      functions: total((file) => file.functions),
      skippedFunctions: total((file) => file.skipped.length),
      suppressed: total((file) => file.suppressed ?? 0),
      baselined: total((file) => file.baselined ?? 0),
    },
  };
}

/** The paths and the functions that went unlinted. */
export function problemsOf({ files, problems }: RunResult): Problem[] {
  return [
    ...problems.map(({ level, label, message }) => ({ level, location: label, message })),
    ...files.flatMap(skippedFunctionsOf),
  ];
}

function findingsOf({ label: path, text, findings }: FileResult): Finding[] {
  const lines = new LineMap(text);
  return findings.map((finding) => ({
    path,
    ...rangeOf(finding, lines),
    rule: finding.rule,
    severity: finding.severity,
    message: finding.message,
    function: finding.function ?? null,
    related: finding.related.map((step) => ({ path, ...rangeOf(step, lines), message: step.message })),
    fixes: finding.fixes.map(({ title, safe, isChoice, edits }) => ({
      title,
      safe,
      ...(isChoice && { choice: true }),
      edits: edits.map((edit) => ({ ...rangeOf(edit, lines), text: edit.text })),
    })),
  }));
}

function skippedFunctionsOf({ label, text, skipped }: FileResult): Problem[] {
  if (skipped.length === 0) return [];
  const lines = new LineMap(text);
  return skipped.map(({ name, start, cause, reason }) => {
    const { line, column } = lines.positionAt(start);
    const isError = cause === 'internal-error';
    return {
      level: isError ? 'error' : 'notice',
      location: `${label}:${line}:${column}`,
      message: `skipped \`${name}\`: ${isError ? 'internal error: ' : ''}${reason}`,
    };
  });
}

function rangeOf(span: Span, lines: LineMap): Range {
  const end = lines.positionAt(span.end);
  return { ...lines.positionAt(span.start), endLine: end.line, endColumn: end.column };
}
