import { type ConfiguredTarget as Target, type ConfigureOptions, configureTargets } from './configure-targets';
import { DiskFiles } from './disk-files';
import { describeError, NotSourceError } from './file-errors';
import { fixText } from './fix-text';
import type { DeclaredFunctions } from './index/program';
import type { SourceOnDisk } from './read-source';
import type { SourceFiles } from './source-files';
import { DISK_STORE, DryRunStore, type FileChange, type SourceStore } from './source-store';
import type { VisibleReport } from './suppressions/apply';
import { type Problem, resolveTargets } from './targets';

/** A fix in one file can change the findings of another, which then has its turn in the next round. */
const MAX_FIX_ROUNDS = 10;

/** What a run needs of a Project. */
export interface Linter {
  lint(path: string, text: string, options: { rules: ReadonlySet<string> }): VisibleReport;
  fileChanged(path: string): void;
}

export type LinterFactory = (files: SourceFiles, declared: DeclaredFunctions) => Linter;

export interface LintPathsOptions extends ConfigureOptions {
  /** If present, fixes are written to the files, and the results are what remains. A dry run writes nothing. */
  readonly fix?: { readonly unsafe: boolean; readonly isDryRun?: boolean } | undefined;
}

export interface FileResult extends VisibleReport {
  readonly label: string;
  /** The text that the spans refer to. It is empty if there are none, so that a clean tree is not held in memory. */
  readonly text: string;
}

export interface RunResult {
  /** Sorted by path. */
  readonly files: readonly FileResult[];
  readonly problems: readonly Problem[];
  readonly fixCount: number;
  /** What a dry run would have written. */
  readonly changes?: readonly FileChange[];
  /** The files are clean only because no rule was selected for any of them. */
  readonly hasNoRule?: boolean;
}

/** Lints files and folders on disk. A file that fails becomes a problem, and the rest are still linted. */
export function lintPaths(paths: readonly string[], createLinter: LinterFactory, options: LintPathsOptions): RunResult {
  const targets = resolveTargets(paths, options.cwd);
  const configured = configureTargets(targets.files, options);
  const store = options.fix?.isDryRun ? new DryRunStore() : DISK_STORE;
  const run = new Run(store, ({ root, configuration }) =>
    createLinter(store.view(new DiskFiles(root, { isChosen: targets.folders.has(root) })), configuration.declared),
  );

  for (let round = 1; ; round++) {
    const fixesBefore = run.fixCount;
    const fix = round <= MAX_FIX_ROUNDS ? options.fix : undefined;
    const files = configured.files.flatMap((target) => run.visit(target, fix) ?? []);
    // Only a round that changed nothing describes the files as they now are.
    if (run.fixCount === fixesBefore) {
      const problems = [...targets.problems, ...configured.problems, ...run.problems.values()];
      const hasNoRule =
        files.length > 0 &&
        configured.files.every(({ path, configuration }) => configuration.rulesFor(path).size === 0);
      return { files, problems, fixCount: run.fixCount, changes: store.unwritten(), hasNoRule };
    }
  }
}

class Run {
  fixCount = 0;
  readonly problems = new Map<Target, Problem>();
  private readonly linters = new Map<string, Linter>();

  constructor(
    private readonly store: SourceStore,
    private readonly openProject: (target: Target) => Linter,
  ) {}

  /** The file's result before any fix of this visit. */
  visit(target: Target, fix: LintPathsOptions['fix']): FileResult | undefined {
    const source = this.read(target);
    if (source === undefined) return undefined;
    let report: VisibleReport;
    try {
      report = this.lint(target, source.text);
    } catch (error) {
      this.record(target, 'error', `internal error: ${describeError(error)}`);
      return undefined;
    }
    // A file that could not be fixed once is left alone.
    if (fix !== undefined && !this.problems.has(target)) this.fix(target, source, report, fix);
    const hasSpans = report.findings.length + report.skipped.length > 0;
    return { ...report, label: target.label, text: hasSpans ? source.text : '' };
  }

  private read(target: Target): SourceOnDisk | undefined {
    try {
      return this.store.read(target.path);
    } catch (error) {
      // An oddity that merely lies in a folder should not fail every run there.
      if (error instanceof NotSourceError && !target.isNamed)
        this.record(target, 'notice', `skipped: ${error.message}`);
      else this.record(target, 'error', describeError(error));
      return undefined;
    }
  }

  private fix(target: Target, source: SourceOnDisk, report: VisibleReport, mode: { readonly unsafe: boolean }): void {
    try {
      const fixed = fixText(source.text, report, (text) => this.lint(target, text), mode);
      if (fixed.fixCount === 0) return;
      this.store.replace(target.path, source.bytes, source.encode(fixed.text));
      this.fixCount += fixed.fixCount;
    } catch (error) {
      this.record(target, 'error', `not fixed: ${describeError(error)}`);
    }
    // Written or not, what counts from here on is the stored file and none of the drafts.
    this.linterOf(target).fileChanged(target.path);
  }

  private lint(target: Target, text: string): VisibleReport {
    return target.configuration.lint(this.linterOf(target), target.path, text);
  }

  private linterOf(target: Target): Linter {
    const linter = this.linters.get(target.root) ?? this.openProject(target);
    this.linters.set(target.root, linter);
    return linter;
  }

  private record(target: Target, level: Problem['level'], message: string): void {
    this.problems.set(target, { level, label: target.label, message });
  }
}
