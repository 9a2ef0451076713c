import { userCache } from '../project/cache/cache-location';
import { describeError } from '../project/file-errors';
import type { LinterFactory, LintPathsOptions, RunResult } from '../project/lint-paths';
import { lintOnThreads } from '../project/threads/lint-on-threads';
import { type LintOptions, type ProgramInfo, STDIN_PATH } from './arguments';
import { colorsFor } from './colors';
import { ExitStatus, exitStatusOf } from './exit-status';
import { FORMATS } from './formats/registry';
import { noticesOf } from './notices';
import { complain, type Delivery, print } from './output';
import { patchOf } from './patch';
import { ProgressBar } from './progress';
import { statisticsOf } from './statistics';
import { baselineSummaryOf, summaryOf } from './summary';
import type { Terminal } from './terminal';

export interface LintProgram extends ProgramInfo {
  /** The path of the bundle that worker threads run. */
  readonly workerScript?: string;
  loadEngine(): Promise<LinterFactory>;
}

/** Lints, reports, and gives the exit status. */
export async function lint(
  paths: readonly string[],
  options: LintOptions,
  terminal: Terminal,
  program: LintProgram,
): Promise<number> {
  let input: Uint8Array | undefined;
  try {
    if (paths.includes(STDIN_PATH)) input = await terminal.readStdin();
  } catch (error) {
    complain([`cannot read stdin: ${describeError(error)}`], terminal);
    return ExitStatus.trouble;
  }

  const progress = new ProgressBar(terminal);
  let result: RunResult;
  try {
    result = await lintOnThreads(paths, () => program.loadEngine(), {
      ...runOptionsOf(options, input),
      cwd: terminal.cwd(),
      rules: program.rules,
      jobs: options.jobs,
      workerScript: program.workerScript,
      cache: options.cache ? userCache(terminal.env) : undefined,
      onProgress: progress.update.bind(progress),
    });
  } finally {
    progress.erase();
  }

  const delivery = await deliver(result, options, input, terminal);
  complain([...emptyRunNotices(result, paths, options), ...noticesOf(result, options)], terminal);
  if (delivery === 'delivered') summarise(result, options, terminal);
  if (delivery === 'failed') return ExitStatus.trouble;
  // Fixed text on stdout is as good as a fixed file, while a patch has yet to be applied.
  return exitStatusOf(options.diff ? result : { ...result, changes: [] }, options.failOn);
}

function runOptionsOf(options: LintOptions, input: Uint8Array | undefined): Partial<LintPathsOptions> {
  return {
    selection: options,
    configFile: options.config,
    baseline: options.baseline,
    updateBaseline: options.updateBaseline,
    changedSince: options.changedSince,
    stdin: input && { bytes: input, name: options.stdinFilename },
    fix: (options.fix ?? options.diff) && { unsafe: options.unsafeFixes ?? false, isDryRun: options.diff ?? false },
  };
}

/** Writes what stdout is for: the patch, the fixed text of stdin, or else the findings. */
async function deliver(
  result: RunResult,
  options: LintOptions,
  input: Uint8Array | undefined,
  terminal: Terminal,
): Promise<Delivery> {
  const reportFor = ({ isTerminal }: { isTerminal: boolean }): string =>
    FORMATS[options.format](result, colorsFor(options.color, isTerminal, terminal.env), terminal.cwd());

  if (options.diff) {
    const { bytes, folder } = patchOf(result.changes ?? [], terminal.cwd());
    if (folder !== undefined) complain([`apply the patch in ${folder}`], terminal);
    return print(bytes, terminal);
  }
  if (!options.fix || !input) return print(reportFor(terminal.stdout), terminal);
  // An editor replaces its buffer with the output, so text that could not be linted still comes back whole.
  const delivery = await print(result.changes?.[0]?.after ?? input, terminal);
  terminal.stderr.write(reportFor(terminal.stderr));
  return delivery;
}

/** Why a run had nothing to do, lest it pass for a clean one. */
function emptyRunNotices(result: RunResult, paths: readonly string[], { changedSince = '' }: LintOptions): string[] {
  if (result.hasNoRule) return ['no rule is selected'];
  if (result.files.length + result.problems.length > 0) return [];
  if (result.importedFiles) return ['only imported code was found; name a file or its folder to lint it'];
  return [
    result.unchangedFiles ? `no C files changed since ${changedSince}` : `no C files found in ${paths.join(', ')}`,
  ];
}

function summarise(result: RunResult, options: LintOptions, { stderr, env }: Terminal): void {
  const statistics = options.statistics ? statisticsOf(result, options) : '';
  const hasSummary = options.format === 'pretty' && result.files.length > 0;
  const summary = hasSummary ? summaryOf(result, options, colorsFor(options.color, stderr.isTerminal, env)) : '';
  const text = statistics + (baselineSummaryOf(result) || summary);
  if (text !== '') stderr.write(text);
}
