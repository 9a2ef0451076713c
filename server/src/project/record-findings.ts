import type { BaselineFile } from './baseline/read-baseline';
import { type BaselineUpdate, updateBaseline } from './baseline/update';
import type { ConfiguredTarget } from './configure-targets';
import { describeError } from './file-errors';
import type { FileResult } from './lint-paths';
import type { Problem } from './targets';

export interface LabelledBaseline extends BaselineFile {
  readonly label: string;
}

export interface Recording {
  /** What was recorded now counts as hidden. */
  readonly files: readonly FileResult[];
  readonly updates: readonly (BaselineUpdate & { readonly label: string })[];
  readonly problems: readonly Problem[];
}

/** Writes a run's findings to the baseline of each file's project. `folders` are those that the run searched. */
export function recordFindings(
  results: ReadonlyMap<ConfiguredTarget, FileResult>,
  folders: readonly string[],
): Recording {
  const updates: Recording['updates'][number][] = [];
  const problems: Problem[] = [];
  const written = new Set<BaselineFile | undefined>();
  for (const baseline of new Set([...results.keys()].flatMap(({ baselineFile }) => baselineFile ?? []))) {
    const files = [...results]
      .filter(([{ baselineFile }]) => baselineFile === baseline)
      .map(([{ path, configuration }, result]) => ({ ...result, path, rules: configuration.rulesFor(path) }));
    try {
      updates.push({ label: baseline.label, ...updateBaseline(baseline, files, folders) });
      written.add(baseline);
    } catch (error) {
      const message = `cannot write the baseline: ${describeError(error)}`;
      problems.push({ level: 'error', label: baseline.label, message });
    }
  }
  const files = [...results].map(([{ baselineFile }, result]) =>
    written.has(baselineFile) ? { ...result, findings: [], baselined: result.findings.length } : result,
  );
  return { files, updates, problems };
}
