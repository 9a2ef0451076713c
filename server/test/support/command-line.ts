import assert from 'node:assert/strict';
import { runCommandLine } from '../../src/cli/run';
import { loadBundledParser } from '../../src/project/grammar-files';
import { Project } from '../../src/project/project';
import { RULES } from '../../src/rules/registry';

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Of `stdout`, before it was decoded. */
  readonly bytes: Buffer;
}

/** Runs the command line in this process, with the real engine. */
export async function errlint(cwd: string, args: string[] = [], stdin: string | Buffer = ''): Promise<Outcome> {
  const chunks: Buffer[] = [];
  let stderr = '';
  const parser = await loadBundledParser();
  const status = await runCommandLine(
    args,
    {
      env: {},
      cwd: () => cwd,
      readStdin: async () => Buffer.from(stdin),
      stdout: { isTerminal: false, write: async (text) => void chunks.push(Buffer.from(text)) },
      stderr: { isTerminal: false, write: (text) => (stderr += text) },
    },
    {
      version: '1',
      rules: RULES,
      loadEngine: async () => (files, declared) => new Project(parser, files, declared),
      startLanguageServer: assert.fail,
    },
  );
  const bytes = Buffer.concat(chunks);
  return { status, stdout: bytes.toString(), stderr, bytes };
}

/** `PATH:LINE` of each finding, from a run that had no trouble. */
export async function placesIn(cwd: string, args: string[] = [], stdin?: string): Promise<string[]> {
  const { status, stdout, stderr } = await errlint(cwd, ['--format=json', ...args], stdin);
  assert.notEqual(status, 2, stderr);
  return JSON.parse(stdout).findings.map(({ path, line }: Record<string, string>) => `${path}:${line}`);
}

/** A file with one function, whose statements start on line 3. */
export function functionOf(name: string, ...statements: string[]): string {
  return `void ${name}(const char *p)\n{\n${statements.map((line) => `    ${line}\n`).join('')}}\n`;
}
