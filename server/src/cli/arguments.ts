import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { ruleNameMistake, type RuleSelection, type SelectableRule } from '../project/rule-selection';
import { COLOR_MODES, type ColorMode } from './colors';
import { FAILING_SEVERITIES, type FailOn } from './exit-status';
import { explain } from './explain';
import { type FormatName, FORMATS } from './formats/registry';

/** The path that stands for stdin. */
export const STDIN_PATH = '-';

export interface LintOptions extends RuleSelection {
  readonly format: FormatName;
  readonly color: ColorMode;
  readonly failOn: FailOn;
  readonly config?: string;
  readonly baseline?: string | false;
  readonly updateBaseline?: true;
  readonly changedSince?: string;
  readonly stdinFilename?: string;
  readonly jobs?: number;
  readonly cache: boolean;
  readonly statistics?: true;
  readonly fix?: true;
  readonly diff?: true;
  readonly unsafeFixes?: true;
  readonly verbose?: true;
}

/** What the arguments ask for. */
export type Request =
  | { readonly kind: 'lint'; readonly paths: readonly string[]; readonly options: LintOptions }
  | { readonly kind: 'init' }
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

  defineLint(program, info).action((given: string[], options: LintOptions) => {
    const paths = given.length > 0 ? given : [options.stdinFilename === undefined ? '.' : STDIN_PATH];
    const mistake = combinationMistake(paths, options);
    if (mistake !== undefined) program.error(mistake);
    request = { kind: 'lint', paths, options };
  });
  program
    .command('init')
    .description('write a starter .errlint.json in the current folder')
    .action(() => {
      request = { kind: 'init' };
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

function combinationMistake(paths: readonly string[], options: LintOptions): string | undefined {
  if (options.unsafeFixes && !options.fix && !options.diff) return '--unsafe-fixes needs --fix or --diff';
  if (options.updateBaseline && options.baseline === false)
    return '--update-baseline cannot be used with --no-baseline';
  if (!paths.includes(STDIN_PATH)) {
    return options.stdinFilename === undefined ? undefined : "--stdin-filename takes no path but '-'";
  }
  if (paths.length > 1) return "'-' cannot be given with other paths";
  if (options.updateBaseline) return '--update-baseline cannot be used with stdin';
  if (options.stdinFilename === undefined && (options.diff ?? options.changedSince !== undefined)) {
    return `with stdin, ${options.diff ? '--diff' : '--changed-since'} needs --stdin-filename`;
  }
  return undefined;
}

/** An empty value is usually an unset shell variable. */
function nonEmpty(value: string): string {
  if (value === '') throw new InvalidArgumentError('It must not be empty.');
  return value;
}

function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(value);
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
    .argument('[path...]', "files, folders to search for .c and .h files, or '-' for stdin (default: .)")
    .option('--select <rules>', "run only these rules, separated by commas; 'all' names every rule", addRuleNames)
    .option('--extend-select <rules>', 'run these rules as well', addRuleNames)
    .option('--ignore <rules>', 'do not run these rules', addRuleNames)
    .option('--config <file>', "use this file in place of each project's .errlint.json")
    .option('--baseline <file>', "use this file in place of each project's .errlint-baseline.jsonl", nonEmpty)
    .option('--no-baseline', 'report the findings that the baseline hides too')
    .addOption(
      new Option('--update-baseline', 'accept the current findings, and drop those that are gone').conflicts([
        'fix',
        'diff',
        'changedSince',
      ]),
    )
    .option('--changed-since <rev>', 'report only findings on lines changed since this git revision', nonEmpty)
    .option('--stdin-filename <path>', 'lint stdin as if it were this file', nonEmpty)
    .option('--fix', 'apply the safe fixes, and report what remains')
    .addOption(new Option('--diff', 'print the fixes as a patch, and change no file').conflicts('format'))
    .option('--unsafe-fixes', 'with --fix or --diff, also apply fixes that need review')
    .addOption(choice('--format <format>', 'how to print findings', Object.keys(FORMATS)))
    .addOption(choice('--color <when>', 'when to use colour', COLOR_MODES))
    .addOption(
      choice('--fail-on <severity>', 'the least severity that gives status 1', Object.keys(FAILING_SEVERITIES)),
    )
    .option('-j, --jobs <n>', 'use at most this many threads (default: one for each core, up to 8)', positiveInteger)
    .option('--no-cache', 'neither read nor write the cached index of function names')
    .option('--statistics', 'count the findings of each rule, on stderr')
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
      .option('--no-cache', 'neither read nor write the cached index of function names')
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
