import type { CacheLocation } from './cache/cache-location';
import { changedTargets } from './changes/changed-targets';
import { type ConfiguredTarget, type ConfigureOptions, configureTargets } from './configure-targets';
import { DiskFiles } from './disk-files';
import type { DeclaredFunctions } from './index/program';
import { recordFindings, type Recording } from './record-findings';
import { type FileResult, type Linter, type Outcome, Run } from './run';
import type { SourceFiles } from './source-files';
import { DISK_STORE, DryRunStore, type FileChange, type SourceStore } from './source-store';
import { type Problem, resolveTargets, stdinTarget, type Targets } from './targets';

export type { FileResult, Linter } from './run';

export type LinterFactory = (files: SourceFiles, declared: DeclaredFunctions) => Linter;

export interface LintPathsOptions extends ConfigureOptions {
  /** If present, fixes are written to the files, and the results are what remains. A dry run writes nothing. */
  readonly fix?: { readonly unsafe: boolean; readonly isDryRun?: boolean } | undefined;
  /** A git revision. If present, only findings on lines that have changed since then count. */
  readonly changedSince?: string | undefined;
  /** Linted in place of any paths, as if it were the file of that name. Fixes to it are always a dry run. */
  readonly stdin?: { readonly bytes: Uint8Array; readonly name: string | undefined } | undefined;
  /** Where to keep the index of a large project between runs. By default, nowhere. */
  readonly cache?: CacheLocation | undefined;
  /** Called for each file. Each round of fixes counts from 0 again. */
  readonly onProgress?: (done: number, total: number) => void;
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
  /** How many files were passed over because they are imported code. */
  readonly importedFiles?: number;
  readonly baselineUpdates?: Recording['updates'];
}

/** Lints files and folders on disk. A file that fails becomes a problem, and the rest are still linted. */
export function lintPaths(paths: readonly string[], createLinter: LinterFactory, options: LintPathsOptions): RunResult {
  return new RunPlan(paths, options).runHere(createLinter);
}

/** What comes before and after the linting, on whichever threads that is done. */
export class RunPlan {
  /** Sorted by path. */
  readonly files: readonly ConfiguredTarget[];
  private readonly problems: readonly Problem[];
  private readonly folders: ReadonlySet<string>;
  private readonly unchangedFiles: number;
  private readonly store: SourceStore;

  constructor(
    paths: readonly string[],
    private readonly options: LintPathsOptions,
  ) {
    const { stdin, changedSince, cwd } = options;
    const found = stdin ? stdinTarget(stdin.name, cwd) : resolveTargets(paths, cwd);
    const targets = changedSince === undefined ? found : changedTargets(found, changedSince, { isStdin: !!stdin });
    const configured = configureTargets(targets.files, options);
    this.files = configured.files;
    this.problems = [...targets.problems, ...configured.problems];
    this.folders = targets.folders;
    this.unchangedFiles = found.files.length - targets.files.length;
    this.store = storeFor(targets, options);
  }

  filesOf(root: string): SourceFiles {
    return this.store.view(new DiskFiles(root, { isChosen: this.folders.has(root), cache: this.options.cache }));
  }

  newRun(createLinter: LinterFactory): Run {
    return new Run(this.store, ({ root, configuration }) => createLinter(this.filesOf(root), configuration.declared));
  }

  /** Does the whole run on this thread. */
  runHere(createLinter: LinterFactory): RunResult {
    const run = this.newRun(createLinter);
    const outcomes = run.visitAll(this.files, this.options);
    return this.resultOf(outcomes, { fixCount: run.fixCount });
  }

  /** The order of `outcomes` does not matter. */
  resultOf(
    outcomes: ReadonlyMap<ConfiguredTarget, Outcome>,
    ofRun: Partial<Pick<RunResult, 'fixCount' | 'problems'>>,
  ): RunResult {
    const results = new Map<ConfiguredTarget, FileResult>();
    const problems = [...this.problems, ...(ofRun.problems ?? [])];
    for (const target of this.files) {
      const { result, problem } = outcomes.get(target) ?? {};
      if (result) results.set(target, result);
      if (problem) problems.push(problem);
    }
    const recording = this.options.updateBaseline ? recordFindings(results, [...this.folders]) : undefined;
    return {
      files: recording?.files ?? [...results.values()],
      problems: [...problems, ...(recording?.problems ?? [])],
      fixCount: ofRun.fixCount ?? 0,
      changes: this.store.unwritten(),
      hasNoRule:
        results.size > 0 && this.files.every(({ path, configuration }) => configuration.rulesFor(path).size === 0),
      unchangedFiles: this.unchangedFiles,
      importedFiles: [...outcomes.values()].filter(({ isPassedOver }) => isPassedOver).length,
      baselineUpdates: recording?.updates ?? [],
    };
  }
}

function storeFor({ files }: Targets, { stdin, fix }: LintPathsOptions): SourceStore {
  if (stdin) return new DryRunStore(new Map(files.map(({ path }) => [path, stdin.bytes])));
  return fix?.isDryRun ? new DryRunStore() : DISK_STORE;
}
