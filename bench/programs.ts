import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { median } from './figures';

const REPOSITORY = path.dirname(__dirname);

export interface Program {
  readonly argv: readonly [string, ...string[]];
  /** The highest exit status that means that the work was done. */
  readonly lastGoodStatus: number;
}

export interface Timing {
  readonly ms: number;
  /** Of what it printed on stdout. */
  readonly digest: string;
  /** Zero unless the program was made with `withPeakMemory`. */
  readonly peakBytes: number;
}

/** The programs that are compared, and the clock. Each run is a process of its own. */
export class Programs {
  readonly cli = path.join(REPOSITORY, 'dist/cli.js');
  readonly env: NodeJS.ProcessEnv;
  readonly idleNode: Program = { argv: [process.execPath, '-e', '0'], lastGoodStatus: 0 };

  constructor(private readonly scratch: string) {
    const modules = path.join(REPOSITORY, 'node_modules');
    this.env = { ...process.env, ERRLINT_CACHE_DIR: path.join(scratch, 'cache'), NODE_PATH: modules };
    // Compiled beforehand, so that no measured process loads a compiler.
    buildSync({ entryPoints: [path.join(__dirname, 'children/*.ts')], outdir: scratch, format: 'cjs' });
  }

  /** The compiled form of a file in children/. */
  child(name: string): string {
    return path.join(this.scratch, `${name}.js`);
  }

  errlint(...args: string[]): Program {
    return { argv: [process.execPath, this.cli, '--format=json', '--no-baseline', ...args], lastGoodStatus: 1 };
  }

  withPeakMemory({ argv: [node, ...args], lastGoodStatus }: Program): Program {
    return { argv: [node, '--require', this.child('peak-memory'), ...args], lastGoodStatus };
  }

  /** Prints how many milliseconds each file took. */
  bareParse(files: readonly string[]): Program {
    const list = path.join(this.scratch, `${digestOf(JSON.stringify(files))}.json`);
    writeFileSync(list, JSON.stringify(files));
    const grammar = path.join(REPOSITORY, 'grammars/tree-sitter-c.wasm');
    return { argv: [process.execPath, this.child('bare-parse'), grammar, list], lastGoodStatus: 0 };
  }

  run({ argv: [command, ...args], lastGoodStatus }: Program): Timing & { readonly stdout: string } {
    const peakFile = path.join(this.scratch, 'peak');
    writeFileSync(peakFile, '0');
    const env = { ...this.env, PEAK_MEMORY_FILE: peakFile };
    const started = performance.now();
    const { error, status, signal, stdout, stderr } = spawnSync(command, args, { env, maxBuffer: Infinity });
    const ms = performance.now() - started;
    if (error) throw error;
    if (status === null || status > lastGoodStatus)
      throw new Error(
        `${command} ended with ${signal ?? `status ${String(status)}`}: ${stderr.toString().slice(-500)}`,
      );
    return {
      ms,
      digest: digestOf(stdout),
      peakBytes: Number(readFileSync(peakFile, 'utf8')),
      stdout: stdout.toString(),
    };
  }

  /** The programs take turns, so that a change of load falls on all alike. Gives each one's median time. */
  race<Name extends string>(runs: number, programs: Readonly<Record<Name, Program>>): Record<Name, Timing> {
    const entrants = Object.entries<Program>(programs).map(([name, program]) => ({
      name,
      program,
      laps: [] as Timing[],
    }));
    for (let run = 0; run < runs; run++) for (const { program, laps } of entrants) laps.push(this.run(program));
    const summary = (laps: readonly Timing[]): Timing => ({
      ms: median(laps.map(({ ms }) => ms)),
      digest: [...new Set(laps.map(({ digest }) => digest))].join(),
      peakBytes: Math.max(...laps.map(({ peakBytes }) => peakBytes)),
    });
    return Object.fromEntries(entrants.map(({ name, laps }) => [name, summary(laps)])) as Record<Name, Timing>;
  }
}

function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
