import { groupBy } from '../../collections/groups';
import type { ConfiguredTarget } from '../configure-targets';
import { type LinterFactory, type LintPathsOptions, RunPlan, type RunResult } from '../lint-paths';
import type { Outcome } from '../run';
import { Pool } from './pool';
import { threadCount } from './thread-count';

export interface ThreadOptions {
  /** The most threads to use. By default, one for each core. */
  readonly jobs?: number | undefined;
  /** The path of the workers' bundle. Without it there are no workers. */
  readonly workerScript?: string | undefined;
}

/** Gives what `lintPaths` gives, on worker threads where they pay. The main thread loads an engine only to use it. */
export async function lintOnThreads(
  paths: readonly string[],
  loadEngine: () => Promise<LinterFactory>,
  options: LintPathsOptions & ThreadOptions,
): Promise<RunResult> {
  const plan = new RunPlan(paths, options);
  const { workerScript, jobs, fix, stdin } = options;
  // A fix in one file bears on the next, so fixes are made in order.
  const threads = fix || stdin ? 1 : threadCount(plan.files, jobs);
  if (threads === 1 || workerScript === undefined) return plan.runHere(await loadEngine());

  const outcomes = new Map<ConfiguredTarget, Outcome>();
  const pool = new Pool(workerScript, threads);
  try {
    for (const [root, targets] of groupBy(plan.files, (target) => target.root)) {
      const files = plan.filesOf(root);
      const [{ settings, baselineFile }] = targets;
      const baseline = options.updateBaseline ? undefined : baselineFile;
      const project = { root, paths: files.list(), settings, selection: options.selection ?? {}, baseline, threads };
      await pool.lint(project, files.knownExports, targets, (target, outcome) => {
        options.onProgress?.(outcomes.size, plan.files.length);
        outcomes.set(target, outcome);
      });
    }
  } finally {
    await pool.stop();
  }

  const left = plan.files.filter((target) => !outcomes.has(target));
  if (left.length > 0) {
    const run = plan.newRun(await loadEngine());
    for (const target of left) {
      options.onProgress?.(outcomes.size, plan.files.length);
      outcomes.set(target, run.outcomeOf(target));
    }
  }
  return plan.resultOf(outcomes, { problems: pool.problems });
}
