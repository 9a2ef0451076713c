import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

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

/** The errors and warnings, each as its option if it has one, and as its text if not. */
function compile(compiler: string, files: Record<string, string>, name: string) {
  const { status, stderr } = inFolder(files, (cwd) =>
    spawnSync(compiler, [...FLAGS, '-I.', '-c', '-o', 'out.o', name], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C' },
    }),
  );
  const messages = [...stderr.matchAll(/(?:warning|error): (.*)/g)].map(([, text]) => text);
  return {
    compiles: status === 0,
    messages: messages.map((text) => ({ text, kind: /\[(-W.*)\]$/.exec(text)?.[1] ?? text })),
  };
}

/**
 * What the compilers say about the fixed file and did not say about the original. Undefined if none can compile the
 * original. A file that has no declaration after a statement must get none, if `keepsC89`.
 */
export function newComplaints(
  before: Record<string, string>,
  after: Record<string, string>,
  name: string,
  keepsC89 = false,
): string[] | undefined {
  const results = COMPILERS.flatMap((compiler) => {
    const original = compile(compiler, before, name);
    if (!original.compiles) return [];
    const known = original.messages.map(({ kind }) => kind);
    const isNew = ({ kind }: { kind: string }) => {
      if (kind === MIXED_DECLARATIONS && !keepsC89) return false;
      return !known.includes(kind) || known.splice(known.indexOf(kind), 1).length === 0;
    };
    return [
      compile(compiler, after, name)
        .messages.filter(isNew)
        .map(({ text }) => `${compiler}: ${text}`),
    ];
  });
  return results.length > 0 ? results.flat() : undefined;
}
