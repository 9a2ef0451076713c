// Lints folders with two builds, and lists the findings that came and went.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';

const program = new Command('npm run compare --')
  .description('Lists the findings that came (+) and went (-). The status is 1 if there are any, and 2 for trouble.')
  .argument('<old>', 'a built clone of errlint, or its dist/cli.js')
  .argument('<new>', 'another')
  .argument('<path...>', 'the files and folders to lint')
  .option('--select <rules>', 'run only these rules')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();

// npm runs scripts in the package's folder, and the arguments are relative to where it was called.
const cwd = process.env.npm_lifecycle_event === 'compare' ? process.env.INIT_CWD : process.cwd();
const [oldBuild, newBuild, ...paths] = program.args;
const { select } = program.opts();

function commandOf(build) {
  const command = path.resolve(cwd, build, build.endsWith('.js') ? '' : 'dist/cli.js');
  if (!existsSync(command)) program.error(`${command} does not exist: run \`npm run setup\` in that clone`);
  return command;
}

function lint(command) {
  const args = [command, '--format', 'json', '--fail-on', 'never', ...(select ? ['--select', select] : []), '--'];
  const options = { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'inherit'] };
  const { status, signal, stdout } = spawnSync(process.execPath, [...args, ...paths], options);
  // What a failed run left out would pass for findings that went.
  if (status !== 0) program.error(`${command} failed with ${signal ?? `status ${status}`}`);
  return JSON.parse(stdout);
}

const placeOf = ({ path: file, line, column }) => `${file}:${line}:${column}`;
// The message is left out, so that rewording a rule changes nothing.
const keyOf = (finding) => `${placeOf(finding)} ${finding.rule}`;

function onlyIn(report, other) {
  const known = new Set(other.findings.map(keyOf));
  return report.findings.filter((finding) => !known.has(keyOf(finding)));
}

const [before, after] = [oldBuild, newBuild].map(commandOf).map(lint);
const went = onlyIn(before, after);
const came = onlyIn(after, before);

for (const rule of [...new Set([...went, ...came].map((finding) => finding.rule))].sort()) {
  const linesOf = (sign, findings) =>
    findings.filter((finding) => finding.rule === rule).map((one) => `${sign} ${placeOf(one)}: ${one.message}`);
  const [added, removed] = [linesOf('+', came), linesOf('-', went)];
  console.log([`${rule}: ${added.length} came, ${removed.length} went`, ...added, ...removed, ''].join('\n'));
}
console.log(
  `Findings: ${before.findings.length} -> ${after.findings.length} (${came.length} came, ${went.length} went)`,
);
console.log(`Skipped functions: ${before.summary.skippedFunctions} -> ${after.summary.skippedFunctions}`);
process.exitCode = came.length + went.length > 0 ? 1 : 0;
