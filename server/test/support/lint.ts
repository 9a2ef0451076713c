import path from 'node:path';
import { loadBundledParser } from '../../src/project/grammar-files';
import { Project } from '../../src/project/project';
import { RULES } from '../../src/rules/registry';

let parser: ReturnType<typeof loadBundledParser> | undefined;
const ROOT = path.resolve('/project');
export const DEFAULT_RULES = RULES.filter((rule) => rule.isDefault).map((rule) => rule.name);

/** Enough sources to make a project a large one. */
export const LARGE_PROJECT = Object.fromEntries(
  Array.from({ length: 20 }, (_, n) => [`lib/part${n}.c`, `int part${n};\n`]),
);

/** A project held in memory. `files` maps relative paths to texts, and may be changed afterwards. */
export async function projectOf(files: Record<string, string>) {
  const absolute = (name: string) => path.join(ROOT, name);
  const project = new Project(await (parser ??= loadBundledParser()), {
    root: ROOT,
    list: () => Object.keys(files).map(absolute).sort(),
    read: (file) => files[path.relative(ROOT, file).replaceAll(path.sep, '/')],
  });
  return {
    lint: (name: string, rules: readonly string[] = DEFAULT_RULES) =>
      project.lint(absolute(name), files[name], { rules: new Set(rules) }),
    change(name: string, text: string) {
      files[name] = text;
      project.fileChanged(absolute(name));
    },
  };
}

export async function lintText(text: string, rules?: readonly string[]) {
  return (await projectOf({ 'file.c': text })).lint('file.c', rules);
}
