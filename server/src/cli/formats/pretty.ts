import { bulkFix } from '../../edits/apply';
import type { Fix } from '../../edits/fix';
import type { RunResult } from '../../project/lint-paths';
import type { Severity } from '../../rules/finding';
import type { Colors } from '../colors';
import { printable } from '../printable';
import { locationOf, type PlacedFinding, placedFindings } from './placed-findings';
import { type SourceLine, sourceLineOf } from './source-line';

const SEVERITY_COLORS = { error: 'red', warning: 'yellow', info: 'cyan' } as const satisfies Record<Severity, string>;

interface Annotation extends SourceLine {
  /** The underline and its label. */
  readonly marker: string;
}

/** For each finding: its message, the source with the evidence underlined, and the fixes on offer. */
export function formatPretty(result: RunResult, colors: Colors): string {
  return placedFindings(result)
    .map((placed) => `${findingLines(placed, colors).join('\n')}\n\n`)
    .join('');
}

function findingLines(placed: PlacedFinding, colors: Colors): string[] {
  const { start, severity, message, rule, fixes } = placed.finding;
  const annotations = annotationsOf(placed, colors);
  const numberWidth = String(annotations.at(-1)?.line).length + 1;
  const gutter = (label: string, bar: string): string => colors.dim(`${label.padStart(numberWidth)} ${bar}`);

  const location = colors.bold(`${printable(locationOf(placed, start))}:`);
  const kind = colors.bold(colors[SEVERITY_COLORS[severity]](`${severity}:`));
  const output = [`${location} ${kind} ${printable(message)} ${colors.dim(`[${rule}]`)}`];

  const showSource = ({ line, text }: SourceLine): void => {
    output.push(`${gutter(String(line), '|')} ${text}`.trimEnd());
  };
  let previous: Annotation | undefined;
  for (const annotation of annotations) {
    const linesBetween = previous === undefined ? 0 : annotation.line - previous.line - 1;
    // A single line takes no more room than the mark that would stand for it.
    if (linesBetween === 1) showSource(sourceLineOf(placed.lines.lineSpan(annotation.line - 1), placed.lines));
    else if (linesBetween > 1) output.push(gutter('', ':'));
    if (annotation.line !== previous?.line || annotation.text !== previous.text) showSource(annotation);
    output.push(`${gutter('', '|')} ${' '.repeat(annotation.indent)}${annotation.marker}`);
    previous = annotation;
  }

  for (const [index, fix] of fixes.entries()) {
    const label = colors.green(index === 0 ? 'fix:' : ' or:');
    const flags = index === 0 ? flagsThatApply(fixes) : undefined;
    const hint = flags === undefined ? '' : colors.dim(` (${flags})`);
    output.push(`${gutter('', '=')} ${label} ${printable(fix.title)}${hint}`);
  }
  return output;
}

/** In the order of the source. On one line, the finding itself comes before its evidence. */
function annotationsOf({ finding, lines }: PlacedFinding, colors: Colors): Annotation[] {
  const primary = sourceLineOf(finding, lines);
  const carets = colors.bold(colors[SEVERITY_COLORS[finding.severity]]('^'.repeat(primary.width)));
  const evidence = finding.related.map((step) => {
    const source = sourceLineOf(step, lines);
    return { ...source, marker: colors.blue(`${'-'.repeat(source.width)} ${printable(step.message)}`) };
  });
  return [{ ...primary, marker: carets }, ...evidence].sort((a, b) => a.line - b.line);
}

function flagsThatApply(fixes: readonly Fix[]): string | undefined {
  if (bulkFix(fixes, { unsafe: false })) return '--fix';
  return bulkFix(fixes, { unsafe: true }) && '--fix --unsafe-fixes';
}
