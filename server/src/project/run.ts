import type { BaselinedReport } from './baseline/baseline';
import { onChangedLines } from './changes/changed-lines';
import type { ConfiguredTarget } from './configure-targets';
import { describeError, NotSourceError } from './file-errors';
import { fixText } from './fix-text';
import type { LintOptions } from './project';
import type { SourceOnDisk } from './read-source';
import type { SourceStore } from './source-store';
import type { VisibleReport } from './suppressions/apply';
import type { Problem } from './targets';

/** A fix in one file can change the findings of another, which then has its turn in the next round. */
const MAX_FIX_ROUNDS = 10;

/** What a run needs of a Project. */
export interface Linter {
  readonly isLarge: boolean;
  lint(path: string, text: string, options: LintOptions): VisibleReport;
  fileChanged(path: string): void;
}

export interface FileResult extends BaselinedReport {
  readonly label: string;
  /** The text that the spans refer to. It is empty if there are none, so that a clean tree is not held in memory. */
  readonly text: string;
}

/** What became of one file. It can have both a result and a problem, if it was linted but not fixed. */
export interface Outcome {
  readonly result?: FileResult | undefined;
  readonly problem?: Problem | undefined;
  /** It is imported code that nobody has asked for. */
  readonly isPassedOver?: boolean;
}

export interface VisitOptions {
  readonly fix?: { readonly unsafe: boolean } | undefined;
  readonly onProgress?: (done: number, total: number) => void;
}

type Target = Omit<ConfiguredTarget, 'settings' | 'baselineFile'>;

/** Lints and fixes files, one after another, on one thread. */
export class Run {
  fixCount = 0;
  private readonly problems = new Map<Target, Problem>();
  private readonly linters = new Map<string, Linter>();

  constructor(
    private readonly store: SourceStore,
    private readonly openProject: (target: Target) => Linter,
  ) {}

  /** The outcome of each file, once no fix is left to make. */
  visitAll<Item extends Target>(targets: readonly Item[], { fix, onProgress }: VisitOptions): Map<Item, Outcome> {
    for (let round = 1; ; round++) {
      const fixesBefore = this.fixCount;
      const outcomes = new Map<Item, Outcome>();
      for (const [index, target] of targets.entries()) {
        onProgress?.(index, targets.length);
        outcomes.set(target, this.outcomeOf(target, round <= MAX_FIX_ROUNDS ? fix : undefined));
      }
      // Only a round that changed nothing describes the files as they now are.
      if (this.fixCount === fixesBefore) return outcomes;
    }
  }

  outcomeOf(target: Target, fix?: VisitOptions['fix']): Outcome {
    if (target.isSweptUp === true && target.configuration.leavesUpstream(this.linterOf(target), target.path))
      return { isPassedOver: true };
    return { result: this.visit(target, fix), problem: this.problems.get(target) };
  }

  /** The file's result before any fix of this visit. */
  private visit(target: Target, fix: VisitOptions['fix']): FileResult | undefined {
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
