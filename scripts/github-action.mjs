// The step of action.yml. It takes its inputs from INPUT_* variables, and ends with errlint's exit status.
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { builtCli } from './built-cli.mjs';

/** The inputs that are options of the command, under the same names. */
const OPTIONS = ['config', 'select', 'extend-select', 'ignore', 'baseline', 'changed-since', 'fail-on'];
const TROUBLE = 2;

const input = (name) => (process.env[`INPUT_${name.toUpperCase().replaceAll('-', '_')}`] ?? '').trim();

const cli = builtCli();
const options = OPTIONS.filter(input).map((name) => `--${name}=${input(name)}`);
const paths = input('paths')
  .split(/\s*\n\s*/)
  .filter(Boolean);

/** The runner obeys `##[command]` anywhere in a line, and a file's name may hold that. */
function logAsText(text) {
  if (text === '') return;
  const token = randomUUID();
  process.stdout.write(`::stop-commands::${token}\n${text.trimEnd()}\n::${token}::\n`);
}

function lint(format) {
  const args = [cli, `--format=${format}`, ...options, '--', ...paths];
  const { status, signal, error, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== null) return { status, stdout, stderr };
  return { status: TROUBLE, stdout: '', stderr: `errlint: did not finish: ${error?.message ?? signal}` };
}

/** Whether the report was written. */
function writeSarif(file) {
  const { stdout, stderr } = lint('sarif');
  try {
    if (stdout === '') throw new Error(stderr.trim());
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, stdout);
    return true;
  } catch (error) {
    logAsText(`errlint: cannot write ${file}: ${error.message}`);
    return false;
  }
}

const { status, stdout, stderr } = lint('github');
process.stdout.write(stdout);
logAsText(stderr);
process.exitCode = input('sarif-file') === '' || writeSarif(input('sarif-file')) ? status : TROUBLE;
