// usage: npm run docs [-- --check] [FOLDER]
// Writes an index and a page for each rule, from the rules' own text, to docs/rules/. With --check it writes nothing,
// and fails if a page is stale, missing or left over.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';

const require = createRequire(import.meta.url);
const { explainRule, listRules } = require('../server/src/explain/rules.ts');
const { RULES } = require('../server/src/rules/registry.ts');

const NOTICE = '<!-- Written by `npm run docs` from server/src/rules/. -->';

const { values, positionals } = parseArgs({ options: { check: { type: 'boolean' } }, allowPositionals: true });
const folder = positionals[0] ?? path.join(import.meta.dirname, '../docs/rules');
const style = { ...(await resolveConfig(import.meta.filename)), parser: 'markdown' };

const pageOf = (rule) => `${rule.name}.md`;
const pages = new Map([
  ['README.md', listRules(RULES, pageOf)],
  ...RULES.map((rule) => [pageOf(rule), explainRule(rule)]),
]);
const present = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.md')) : [];

for (const name of new Set([...pages.keys(), ...present])) {
  const file = path.join(folder, name);
  const current = present.includes(name) ? readFileSync(file, 'utf8') : undefined;
  const wanted = pages.has(name) ? await format(`${NOTICE}\n\n${pages.get(name)}`, style) : undefined;
  // A page that someone wrote by hand is not this script's to remove.
  if (current === wanted || (wanted === undefined && !current.startsWith(NOTICE))) continue;
  if (values.check) {
    console.error(`${name} is stale: run \`npm run docs\``);
    process.exitCode = 1;
  } else if (wanted === undefined) rmSync(file);
  else {
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, wanted);
  }
}
