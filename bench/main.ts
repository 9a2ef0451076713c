import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { discoverSources } from '../server/src/project/discovery';
import { describeError } from '../server/src/project/file-errors';
import { Programs } from './programs';
import type { Bench, Row } from './row';
import { cachedRow } from './rows/cached';
import { editRow, soakRow } from './rows/edits';
import { folderRow, memoryRow, tidyRow } from './rows/folder';
import { scaleRow } from './rows/scale';
import { smallRow } from './rows/small';

const ROWS: Readonly<Record<string, Row>> = {
  tidy: tidyRow,
  folder: folderRow,
  memory: memoryRow,
  small: smallRow,
  edit: editRow,
  scale: scaleRow,
  cached: cachedRow,
  soak: soakRow,
};
const DEFAULT_ROWS = ['folder', 'small', 'edit'];

interface Options {
  readonly rows: readonly string[];
  readonly runs: number;
  readonly file?: string;
}

function rowNames(list: string): string[] {
  const names = list === 'all' ? Object.keys(ROWS) : list.split(',');
  const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown !== undefined) throw new InvalidArgumentError(`Choose from ${Object.keys(ROWS).join(', ')}, or all.`);
  return names;
}

function runCount(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(value);
}

/** npm runs a script in the package's folder, and keeps the user's in INIT_CWD. */
function resolveGiven(given: string): string {
  const absolute = path.resolve(process.env.INIT_CWD ?? '.', given);
  try {
    return realpathSync(absolute);
  } catch (error) {
    throw new Error(`${given}: ${describeError(error)}`, { cause: error });
  }
}

async function measure(given: string, { rows, runs, file }: Options, scratch: string): Promise<void> {
  const folder = resolveGiven(given);
  const { files } = discoverSources(folder);
  if (files.length === 0) throw new Error(`no C files found in ${given}`);
  const bench: Bench = {
    folder,
    files,
    file: file && resolveGiven(file),
    runs,
    scratch,
    programs: new Programs(scratch),
  };

  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model ?? 'an unknown processor'}`;
  console.log(`${given}: ${files.length} files; ${machine}; Node.js ${process.versions.node}; load ${load()}\n`);
  console.log('| Work | Ratio | Measured |\n| --- | --- | --- |');
  for (const name of rows) {
    try {
      for (const { work, ratio, measured } of (await ROWS[name]?.(bench)) ?? [])
        console.log(`| ${work} | ${ratio} | ${measured} |`);
    } catch (error) {
      fail(`${name}: ${describeError(error)}`);
    }
  }
  console.log(`\nLoad at the end: ${load()}`);
}

function load(): string {
  return (loadavg()[0] ?? 0).toFixed(1);
}

function fail(message: string): void {
  console.error(`bench: ${message}`);
  process.exitCode = 2;
}

void new Command('npm run bench --')
  .description('Measures errlint beside its peers, and prints a Markdown table.')
  .argument('<folder>', 'C sources, which are only read')
  .option('--rows <names>', `any of ${Object.keys(ROWS).join(',')}, or all`, rowNames, DEFAULT_ROWS)
  .option('--runs <n>', 'how many times to run each command', runCount, 3)
  .option('--file <path>', 'the file for edit, soak and cached, in place of the one that they choose')
  .action(async (folder: string, options: Options) => {
    const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'errlint-bench-')));
    try {
      await measure(folder, options, scratch);
    } catch (error) {
      fail(describeError(error));
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  })
  .parseAsync();
