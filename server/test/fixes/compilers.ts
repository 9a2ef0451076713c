import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { structuredPatch } from 'diff';

export const COMPILERS = ['gcc', 'clang'].filter((name) => spawnSync(name, ['--version']).status === 0);

const FLAGS = ['-Wall', '-Wextra', '-Wdeclaration-after-statement'];
const MIXED_DECLARATIONS = '-Wdeclaration-after-statement';

/** Runs `work` in a new folder that holds the files. */
export function inFolder<Result>(files: Record<string, string>, work: (folder: string) => Result): Result {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'errlint-fixes-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** For each of the named files, its errors and warnings. `kind` is the option of one that has one, and its text if not. */
function compile(compiler: string, cwd: string, names: readonly string[]) {
  const { status, stderr } = spawnSync(compiler, [...FLAGS, '-I.', '-S', ...names], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
    maxBuffer: Infinity,
  });
  const messages = [...stderr.matchAll(/^(.*?):.*?(?:warning|error): (.*)/gm)].map(([, file, text]) => ({
    file,
    text,
    kind: /\[(-W.*)\]$/.exec(text)?.[1] ?? text,
  }));
  return { compiles: status === 0, messagesOf: (name: string) => messages.filter(({ file }) => file === name) };
}

/**
 * What the compilers say about each version of the file `name`, and did not say about the original. A compiler that
 * rejects the original has no say; undefined if all do. If `keepsC89`, a declaration after a statement counts too.
 */
export function newComplaints(
  files: Record<string, string>,
  name: string,
  versions: readonly string[],
  keepsC89 = false,
): string[] | undefined {
  const names = versions.map((_, index) => name.replace(/\.c$/, `.${index}.c`));
  const all = { ...files, ...Object.fromEntries(names.map((version, index) => [version, versions[index]])) };
  const results = inFolder(all, (cwd) =>
    COMPILERS.flatMap((compiler) => {
      const original = compile(compiler, cwd, [name]);
      if (!original.compiles) return [];
      const fixed = compile(compiler, cwd, names);
      const complaints = names.flatMap((version, index) => {
        const known = original.messagesOf(name).map(({ kind }) => kind);
        const isNew = ({ kind }: { kind: string }) => {
          if (kind === MIXED_DECLARATIONS && !keepsC89) return false;
          return !known.includes(kind) || known.splice(known.indexOf(kind), 1).length === 0;
        };
        const fresh = fixed.messagesOf(version).filter(isNew);
        return fresh.map(({ text }) => `${compiler}: ${text}\n${changedLines(files[name], versions[index])}`);
      });
      return [fixed.compiles || complaints.length > 0 ? complaints : [`${compiler} rejects a version`]];
    }),
  );
  return results.length > 0 ? results.flat() : undefined;
}

function changedLines(before: string, after: string): string {
  return structuredPatch('', '', before, after)
    .hunks.flatMap(({ lines }) => lines)
    .join('\n');
}
