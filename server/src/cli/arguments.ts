import { Command, CommanderError, Option } from 'commander';
import { ruleNameMistake, type RuleSelection, type SelectableRule } from '../project/rule-selection';
import { COLOR_MODES, type ColorMode } from './colors';
import { FAILING_SEVERITIES, type FailOn } from './exit-status';
import { explain } from './explain';
import { type FormatName, FORMATS } from './formats/registry';

export interface LintOptions extends RuleSelection {
  readonly format: FormatName;
  readonly color: ColorMode;
  readonly failOn: FailOn;
  readonly config?: string;
  readonly fix?: true;
  readonly diff?: true;
  readonly unsafeFixes?: true;
  readonly verbose?: true;
}

/** What the arguments ask for. */
export type Request =
  | { readonly kind: 'lint'; readonly paths: readonly string[]; readonly options: LintOptions }
  | { readonly kind: 'lsp' }
  | { readonly kind: 'print'; readonly text: string }
  | { readonly kind: 'mistake'; readonly message: string };

export interface ProgramInfo {
  readonly version: string;
  readonly rules: readonly (SelectableRule & { readonly summary: string })[];
}

export function parseArguments(args: readonly string[], info: ProgramInfo): Request {
  let request: Request | undefined;
  let printed = '';
  const program = new Command('errlint')
    .exitOverride()
    .configureOutput({ writeOut: (text) => (printed += text), writeErr: () => undefined });

  defineLint(program, info).action((paths: string[], options: LintOptions) => {
    if (options.unsafeFixes && !options.fix && !options.diff) program.error('--unsafe-fixes needs --fix or --diff');
    request = { kind: 'lint', paths: paths.length > 0 ? paths : ['.'], options };
  });
  defineExplain(program).action((topic: string | undefined) => {
    request = explain(topic);
  });
  defineLsp(program).action(() => {
    request = { kind: 'lsp' };
  });

  try {
    program.parse(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Help and the version end this way too, with status 0.
    if (error.exitCode !== 0) {
      return { kind: 'mistake', message: error.message.replace(/^error: /, '').replace('\n(', ' (') };
    }
  }
  return request ?? { kind: 'print', text: printed };
}

function defineLint(program: Command, { version, rules }: ProgramInfo): Command {
  const addRuleNames = (list: string, earlier: readonly string[] = []): string[] => {
    const names = list.split(/[\s,]+/).filter((name) => name !== '');
    if (names.length === 0) program.error('expected rule names, separated by commas');
    for (const name of names) {
      const mistake = ruleNameMistake(name, rules);
      if (mistake !== undefined) program.error(mistake);
    }
    return [...earlier, ...names];
  };
  const choice = (flags: string, description: string, choices: readonly string[]): Option =>
    new Option(flags, description).choices(choices).default(choices[0]);

  return program
    .description('Finds and repairs error-handling bugs in C.')
    .usage('[options] [path...]')
    .argument('[path...]', 'files, and folders to search for .c and .h files (default: .)')
    .option('--select <rules>', "run only these rules, separated by commas; 'all' names every rule", addRuleNames)
    .option('--extend-select <rules>', 'run these rules as well', addRuleNames)
    .option('--ignore <rules>', 'do not run these rules', addRuleNames)
    .option('--config <file>', "use this file in place of each project's .errlint.json")
    .option('--fix', 'apply the safe fixes, and report what remains')
    .addOption(new Option('--diff', 'print the fixes as a patch, and change no file').conflicts('format'))
    .option('--unsafe-fixes', 'with --fix or --diff, also apply fixes that add an exit or move output')
    .addOption(choice('--format <format>', 'how to print findings', Object.keys(FORMATS)))
    .addOption(choice('--color <when>', 'when to use colour', COLOR_MODES))
    .addOption(
      choice('--fail-on <severity>', 'the least severity that gives status 1', Object.keys(FAILING_SEVERITIES)),
    )
    .option('-v, --verbose', 'name each skipped function, and say why')
    .version(`errlint ${version}`, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', () => helpFooter(rules));
}

function defineExplain(program: Command): Command {
  return program
    .command('explain')
    .description('explain a rule, a library function or an error')
    .argument('[topic]', 'such as errno-clobbered, fopen, ENOENT or 2 (default: list the rules)');
}

function defineLsp(program: Command): Command {
  return (
    program
      .command('lsp')
      .description('run the language server on stdin and stdout')
      .option('--stdio', 'accepted for editors that pass it')
      // The protocol library reads this one from process.argv.
      .option('--clientProcessId <pid>', 'exit when this process does')
  );
}

function helpFooter(rules: ProgramInfo['rules']): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  return [
    '',
    'Rules:',
    ...rules.map(
      ({ name, summary, isDefault }) => `  ${name.padEnd(width)}  ${summary}${isDefault ? '' : ' (off by default)'}`,
    ),
    '',
    'Exit status:',
    '  0  no findings',
    '  1  findings',
    '  2  bad usage or configuration, unreadable input, failed output or an internal error',
  ].join('\n');
}
