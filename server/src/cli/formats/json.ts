import type { FileResult, RunResult } from '../../project/lint-paths';
import type { LineMap } from '../../text/line-map';
import type { Span } from '../../text/span';
import { printableJson } from '../printable';
import { type PlacedFinding, placedFindings } from './placed-findings';

/** Raised when a field goes or changes its meaning. Fields may be added without it. */
const FORMAT_VERSION = 1;

export function formatJson(result: RunResult): string {
  const total = (of: (file: FileResult) => number): number => result.files.reduce((sum, file) => sum + of(file), 0);
  const report = {
    version: FORMAT_VERSION,
    findings: placedFindings(result).map(findingToJson),
    summary: {
      files: result.files.length,
      functions: total((file) => file.functions),
      skippedFunctions: total((file) => file.skipped.length),
      suppressed: total((file) => file.suppressed ?? 0),
    },
  };
  return `${printableJson(report)}\n`;
}

function findingToJson({ finding, path, lines }: PlacedFinding): object {
  return {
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
  };
}

function rangeOf(span: Span, lines: LineMap): Record<'line' | 'column' | 'endLine' | 'endColumn', number> {
  const end = lines.positionAt(span.end);
  return { ...lines.positionAt(span.start), endLine: end.line, endColumn: end.column };
}
