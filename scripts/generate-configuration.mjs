// usage: npm run generate [-- --check]
// Writes the JSON Schema of .errlint.json, and the tables of its reference page, from the schema that validates it.
// With --check it writes nothing, and fails if either is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';

const root = path.dirname(import.meta.dirname);
const require = createRequire(import.meta.url);
const { toJSONSchema } = require('zod/mini');
const { CONFIGURATION_SCHEMA } = require('../server/src/project/configuration/schema.ts');

const schema = {
  ...toJSONSchema(CONFIGURATION_SCHEMA, { target: 'draft-7' }),
  title: 'errlint configuration',
  allowComments: true,
  allowTrailingCommas: true,
};

const table = (...rows) =>
  rows
    .toSpliced(
      1,
      0,
      rows[0].map(() => '-'),
    )
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
const typeOf = (type) => (type.enum ? 'see below' : type.items ? `list of ${type.items.type}s` : type.type);
const valueTable = (heading, type) =>
  table([heading, 'Meaning'], ...type.enum.map((word, index) => [`\`${word}\``, type.enumDescriptions[index]]));

function keyTables({ properties, required = [] }) {
  const keys = Object.entries(properties);
  const rows = keys.map(([name, type]) => [
    `\`${name}\``,
    typeOf(type) + (required.includes(name) ? ', required' : ''),
    type.description,
  ]);
  const choices = keys.filter(([, type]) => type.enum).map(([name, type]) => valueTable(`\`${name}\``, type));
  return [table(['Key', 'Type', 'Meaning'], ...rows), ...choices].join('\n\n');
}

const { rules, overrides, functions } = schema.properties;
const SECTIONS = {
  keys: keyTables(schema),
  levels: valueTable('Level', rules.properties.all),
  overrides: keyTables(overrides.items),
  functions: keyTables(functions.items),
};

const OUTPUTS = {
  'schema/errlint.schema.json': () => JSON.stringify(schema),
  'docs/configuration.md': (page) =>
    page.replace(/(<!-- generated: (\w+) -->).*?(<!-- end -->)/gs, (_, start, name, end) =>
      [start, SECTIONS[name], end].join('\n\n'),
    ),
};

for (const [name, generate] of Object.entries(OUTPUTS)) {
  const filepath = path.join(root, name);
  const current = readFileSync(filepath, 'utf8');
  const wanted = await format(generate(current), { ...(await resolveConfig(filepath)), filepath });
  if (wanted === current) continue;
  if (process.argv.includes('--check')) {
    console.error(`${name} is stale: run \`npm run generate\``);
    process.exitCode = 1;
  } else writeFileSync(filepath, wanted);
}
