import { parseArguments } from './arguments';
import { ExitStatus } from './exit-status';
import { init } from './init';
import { lint, type LintProgram } from './lint';
import { complain, print } from './output';
import type { Terminal } from './terminal';

export interface Program extends LintProgram {
  startLanguageServer(): void;
}

/** Does what the arguments ask, and gives the exit status. */
export async function runCommandLine(args: readonly string[], terminal: Terminal, program: Program): Promise<number> {
  const request = parseArguments(args, program);
  switch (request.kind) {
    case 'lint':
      return lint(request.paths, request.options, terminal, program);
    case 'init':
      return init(terminal);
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
