import { describeError, hasErrorCode } from '../project/file-errors';
import { type LinterFactory, lintPaths } from '../project/lint-paths';
import { type LintOptions, parseArguments, type ProgramInfo } from './arguments';
import { colorsFor } from './colors';
import { ExitStatus, exitStatusOf } from './exit-status';
import { FORMATS } from './formats/registry';
import { noticesOf } from './notices';
import { patchOf } from './patch';
import { printable } from './printable';
import { summaryOf } from './summary';
import type { Terminal } from './terminal';

export interface Program extends ProgramInfo {
  loadEngine(): Promise<LinterFactory>;
  startLanguageServer(): void;
}

/** Does what the arguments ask, and gives the exit status. */
export async function runCommandLine(args: readonly string[], terminal: Terminal, program: Program): Promise<number> {
  const request = parseArguments(args, program);
  switch (request.kind) {
    case 'lint':
      return lint(request.paths, request.options, terminal, program);
    case 'lsp':
      program.startLanguageServer();
      return ExitStatus.clean;
    case 'print':
      return (await print(request.text, terminal)) === 'failed' ? ExitStatus.trouble : ExitStatus.clean;
    case 'mistake':
      complain([request.message], terminal);
      terminal.stderr.write("Try 'errlint --help' for more information.\n");
      return ExitStatus.trouble;
  }
}

async function lint(
  paths: readonly string[],
  options: LintOptions,
  terminal: Terminal,
  program: Program,
): Promise<number> {
  const fix = (options.fix ?? options.diff) && {
    unsafe: options.unsafeFixes ?? false,
    isDryRun: options.diff ?? false,
  };
  const result = lintPaths(paths, await program.loadEngine(), {
    cwd: terminal.cwd(),
    rules: program.rules,
    selection: options,
    configFile: options.config,
    fix,
  });

  const { stdout, stderr, env } = terminal;
  const patch = options.diff && patchOf(result.changes ?? [], terminal.cwd());
  const report = patch?.bytes ?? FORMATS[options.format](result, colorsFor(options.color, stdout.isTerminal, env));
  const delivery = await print(report, terminal);

  if (patch?.folder !== undefined) complain([`apply the patch in ${patch.folder}`], terminal);
  if (result.hasNoRule) complain(['no rule is selected'], terminal);
  if (result.files.length + result.problems.length === 0)
    complain([`no C files found in ${paths.join(', ')}`], terminal);
  complain(noticesOf(result, options), terminal);
  if (delivery === 'delivered' && options.format === 'pretty' && result.files.length > 0) {
    stderr.write(summaryOf(result, options, colorsFor(options.color, stderr.isTerminal, env)));
  }
  return delivery === 'failed' ? ExitStatus.trouble : exitStatusOf(result, options.failOn);
}

/** A reader that has seen enough, as `head` does, closes the pipe. That is no failure. */
async function print(text: string | Uint8Array, terminal: Terminal): Promise<'delivered' | 'unwanted' | 'failed'> {
  try {
    if (text.length > 0) await terminal.stdout.write(text);
    return 'delivered';
  } catch (error) {
    if (hasErrorCode(error, 'EPIPE')) return 'unwanted';
    complain([`cannot write to stdout: ${describeError(error)}`], terminal);
    return 'failed';
  }
}

function complain(messages: readonly string[], terminal: Terminal): void {
  if (messages.length > 0) terminal.stderr.write(messages.map((line) => `errlint: ${printable(line)}\n`).join(''));
}
