import { loadBundledParser } from '../../src/project/grammar-files';
import { lintPaths, type LintPathsOptions } from '../../src/project/lint-paths';
import { Project } from '../../src/project/project';
import { RULES } from '../../src/rules/registry';
import { LineMap } from '../../src/text/line-map';

/** Lints paths on disk with the real engine. Each finding is given as `PATH:LINE:COLUMN SEVERITY RULE`. */
export async function realRun(cwd: string, paths = ['.'], options: Partial<LintPathsOptions> = {}) {
  const parser = await loadBundledParser();
  const result = lintPaths(paths, (files, declared) => new Project(parser, files, declared), {
    cwd,
    rules: RULES,
    ...options,
  });
  const findings = result.files.flatMap(({ label, text, findings }) =>
    findings.map(({ start, severity, rule }) => {
      const { line, column } = new LineMap(text).positionAt(start);
      return `${label}:${line}:${column} ${severity} ${rule}`;
    }),
  );
  return { ...result, findings, problems: result.problems.map(({ label, message }) => `${label}: ${message}`) };
}
