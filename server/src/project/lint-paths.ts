import type { BaselinedReport } from './baseline/baseline';
import { onChangedLines } from './changes/changed-lines';
import { changedTargets } from './changes/changed-targets';
import { type ConfiguredTarget as Target, type ConfigureOptions, configureTargets } from './configure-targets';
import { DiskFiles } from './disk-files';
import { describeError, NotSourceError } from './file-errors';
import { fixText } from './fix-text';
import type { DeclaredFunctions } from './index/program';
import type { LintOptions } from './project';
import type { SourceOnDisk } from './read-source';
import { recordFindings, type Recording } from './record-findings';
import type { SourceFiles } from './source-files';
import { DISK_STORE, DryRunStore, type FileChange, type SourceStore } from './source-store';
import type { VisibleReport } from './suppressions/apply';
import { type Problem, resolveTargets, stdinTarget, type Targets } from './targets';

/** A fix in one file can change the findings of another, which then has its turn in the next round. */
const MAX_FIX_ROUNDS = 10;

/** What a run needs of a Project. */
export interface Linter {
  lint(path: string, text: string, options: LintOptions): VisibleReport;
  fileChanged(path: string): void;
}

export type LinterFactory = (files: SourceFiles, declared: DeclaredFunctions) => Linter;

export interface LintPathsOptions extends ConfigureOptions {
  /** If present, fixes are written to the files, and the results are what remains. A dry run writes nothing. */
  readonly fix?: { readonly unsafe: boolean; readonly isDryRun?: boolean } | undefined;
  /** A git revision. If present, only findings on lines that have changed since then count. */
  readonly changedSince?: string | undefined;
  /** Linted in place of any paths, as if it were the file of that name. Fixes to it are always a dry run. */
  readonly stdin?: { readonly bytes: Uint8Array; readonly name: string | undefined } | undefined;
  /** Called before each file. Each round of fixes counts from 0 again. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface FileResult extends BaselinedReport {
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
  /** How many files were passed over because they have not changed. */
  readonly unchangedFiles?: number;
  readonly baselineUpdates?: Recording['updates'];
}

/** Lints files and folders on disk. A file that fails becomes a problem, and the rest are still linted. */
export function lintPaths(paths: readonly string[], createLinter: LinterFactory, options: LintPathsOptions): RunResult {
  const { stdin, changedSince, cwd } = options;
  const found = stdin ? stdinTarget(stdin.name, cwd) : resolveTargets(paths, cwd);
  const targets = changedSince === undefined ? found : changedTargets(found, changedSince, { isStdin: !!stdin });
  const configured = configureTargets(targets.files, options);
  const store = storeFor(targets, options);
  const run = new Run(store, ({ root, configuration }) =>
    createLinter(store.view(new DiskFiles(root, { isChosen: targets.folders.has(root) })), configuration.declared),
  );

  const results = run.visitAll(configured.files, options);
  const recording = options.updateBaseline ? recordFindings(results, [...targets.folders]) : undefined;
  return {
    files: recording?.files ?? [...results.values()],
    problems: [...targets.problems, ...configured.problems, ...run.problems.values(), ...(recording?.problems ?? [])],
    fixCount: run.fixCount,
    changes: store.unwritten(),
    hasNoRule:
      results.size > 0 && configured.files.every(({ path, configuration }) => configuration.rulesFor(path).size === 0),
    unchangedFiles: found.files.length - targets.files.length,
    baselineUpdates: recording?.updates ?? [],
  };
}

function storeFor({ files }: Targets, { stdin, fix }: LintPathsOptions): SourceStore {
  if (stdin) return new DryRunStore(new Map(files.map(({ path }) => [path, stdin.bytes])));
  return fix?.isDryRun ? new DryRunStore() : DISK_STORE;
}

class Run {
  fixCount = 0;
  readonly problems = new Map<Target, Problem>();
  private readonly linters = new Map<string, Linter>();

  constructor(
    private readonly store: SourceStore,
    private readonly openProject: (target: Target) => Linter,
  ) {}

  /** The result of each file that could be linted, once no fix is left to make. */
  visitAll(targets: readonly Target[], { fix, onProgress }: LintPathsOptions): Map<Target, FileResult> {
    for (let round = 1; ; round++) {
      const fixesBefore = this.fixCount;
      const results = new Map<Target, FileResult>();
      for (const [index, target] of targets.entries()) {
        onProgress?.(index, targets.length);
        const result = this.visit(target, round <= MAX_FIX_ROUNDS ? fix : undefined);
        if (result) results.set(target, result);
      }
      // Only a round that changed nothing describes the files as they now are.
      if (this.fixCount === fixesBefore) return results;
    }
  }

  /** The file's result before any fix of this visit. */
  private visit(target: Target, fix: LintPathsOptions['fix']): FileResult | undefined {
    const source = this.read(target);
    if (source === undefined) return undefined;
    let report: BaselinedReport;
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

  private lint(target: Target, text: string): BaselinedReport {
    const report = target.configuration.lint(this.linterOf(target), target.path, text);
    if (target.earlierText === undefined) return report;
    return { ...report, findings: onChangedLines(report.findings, target.earlierText, text) };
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
