// Draws a repeatable random sample of findings, stratified by rule, and prints each with its source for judging.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { require as requireTypeScript } from 'tsx/cjs/api';

const { readSource } = requireTypeScript('../server/src/project/read-source.ts', import.meta.url);

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

const program = new Command('npm run sample --')
  .description('Samples findings evenly across rules. Run it in the folder where the reports were made.')
  .argument('<report...>', 'output of `errlint --format json`')
  .option('--size <count>', 'how many findings to draw', wholeNumber, 50)
  .option('--seed <text>', 'the same seed gives the same sample', '1')
  .option('--context <lines>', 'lines to show around each step of a finding', wholeNumber, 8)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();

// npm runs scripts in the package's folder, and the arguments are relative to where it was called.
const cwd = process.env.npm_lifecycle_event === 'sample' ? process.env.INIT_CWD : process.cwd();
const { size, seed, context } = program.opts();

function reading(file, read) {
  try {
    return read(path.resolve(cwd, file));
  } catch (error) {
    return program.error(`cannot read ${file}: ${error.message}`);
  }
}

function findingsIn(report) {
  const { findings } = JSON.parse(readFileSync(report, 'utf8'));
  if (!Array.isArray(findings)) throw new Error('it is not a report of `errlint --format json`');
  return findings;
}

const placeOf = ({ path: file, line, column }) => `${file}:${line}:${column}`;

/** Each rule's findings, shuffled by a hash of the seed, so that the order of the reports does not matter. */
function shuffledByRule(findings) {
  const ticketOf = (one) =>
    createHash('sha256')
      .update(`${seed} ${placeOf(one)} ${one.rule}`)
      .digest('hex');
  const byTicket = new Map(findings.map((finding) => [ticketOf(finding), finding]));
  const strata = new Map(
    findings
      .map(({ rule }) => rule)
      .sort()
      .map((rule) => [rule, []]),
  );
  for (const ticket of [...byTicket.keys()].sort()) strata.get(byTicket.get(ticket).rule).push(byTicket.get(ticket));
  return strata;
}

/** Takes from the rules in turn, so that a rule with few findings leaves its share to the others. */
function draw(strata) {
  const turns = [...strata.values()].flatMap((stratum) => stratum.map((finding, turn) => ({ finding, turn })));
  const drawn = new Set(turns.toSorted((a, b) => a.turn - b.turn).slice(0, size));
  return turns.filter((entry) => drawn.has(entry)).map(({ finding }) => finding);
}

function excerptOf(finding) {
  const lines = reading(finding.path, readSource).text.split(/\r\n?|\n/);
  const steps = [finding, ...finding.related];
  const isShown = (line) => steps.some((step) => Math.abs(step.line - line) <= context);
  return lines.flatMap((text, index) => {
    const line = index + 1;
    if (!isShown(line)) return isShown(line - 1) ? ['     ...'] : [];
    const notes = finding.related.filter((step) => step.line === line).map(({ message }) => `   <-- ${message}`);
    return `${line === finding.line ? '>' : ' '}${String(line).padStart(6)} | ${text}${notes.join('')}`;
  });
}

const strata = shuffledByRule(program.args.flatMap((report) => reading(report, findingsIn)));
const sample = draw(strata);

// The totals are the weights for an overall precision.
for (const [rule, { length }] of strata) {
  console.log(`${rule}: ${sample.filter((finding) => finding.rule === rule).length} of ${length}`);
}
for (const [index, finding] of sample.entries()) {
  const heading = `#${index + 1} ${placeOf(finding)} [${finding.rule}] in ${finding.function ?? 'the file'}`;
  console.log(['', heading, finding.message, ...excerptOf(finding)].join('\n'));
}
