import fs from 'node:fs';
import path from 'node:path';

export const FIXTURES = path.resolve(__dirname, '../../../test-fixtures');
const MARK = /[ \t]*\/\/ expect: ([a-z, -]+)$/;

/** A C file, or a folder of them that is one project. */
export interface Fixture {
  name: string;
  /** The name of the folder under test-fixtures/, which is a rule's if the fixture is about one rule. */
  group: string;
  /** Texts by relative path, with the marks taken out. */
  files: Record<string, string>;
  /** `path:line rule` for each mark, sorted. */
  expected: string[];
}

function readFixture(group: string, entry: string): Fixture {
  const location = path.join(FIXTURES, group, entry);
  const isProject = fs.statSync(location).isDirectory();
  const names = isProject ? fs.readdirSync(location, { recursive: true, encoding: 'utf8' }) : [entry];
  const expected: string[] = [];
  const files: Record<string, string> = {};
  for (const name of names.filter((file) => /\.[ch]$/.test(file))) {
    const lines = fs.readFileSync(isProject ? path.join(location, name) : location, 'utf8').split('\n');
    lines.forEach((line, index) => {
      for (const rule of MARK.exec(line)?.[1].split(', ') ?? []) expected.push(`${name}:${index + 1} ${rule}`);
    });
    files[name] = lines.map((line) => line.replace(MARK, '')).join('\n');
  }
  return { name: `${group}/${entry}`, group, files, expected: expected.sort() };
}

/** Every fixture but those of fixes, which have a harness of their own. */
export function ruleFixtures(): Fixture[] {
  const groups = fs.readdirSync(FIXTURES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return groups
    .filter(({ name }) => name !== 'fixes' && name !== 'compatibility')
    .flatMap(({ name }) => fs.readdirSync(path.join(FIXTURES, name)).map((entry) => readFixture(name, entry)));
}
