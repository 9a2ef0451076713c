import type { RunResult } from '../../project/lint-paths';
import type { Finding } from '../../rules/finding';
import { LineMap } from '../../text/line-map';

/** A finding with what it takes to say where it is. */
export interface PlacedFinding {
  readonly finding: Finding;
  readonly path: string;
  readonly lines: LineMap;
}

export function placedFindings({ files }: Pick<RunResult, 'files'>): PlacedFinding[] {
  return files.flatMap(({ label, text, findings }) => {
    const lines = new LineMap(text);
    return findings.map((finding) => ({ finding, path: label, lines }));
  });
}

/** `path:line:column`, which terminals and editors turn into a link. */
export function locationOf({ path, lines }: PlacedFinding, offset: number): string {
  const { line, column } = lines.positionAt(offset);
  return `${path}:${line}:${column}`;
}

/** The message and then each step of the evidence, each after its place, for formats that hold only text. */
export function narrativeOf(placed: PlacedFinding): string[] {
  const { finding } = placed;
  return [finding, ...finding.related].map(({ start, message }) => `${locationOf(placed, start)}: ${message}`);
}
