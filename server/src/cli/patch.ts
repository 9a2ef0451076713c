import path from 'node:path';
import { structuredPatch } from 'diff';
import { isWithin } from '../project/is-within';
import { realPathOf } from '../project/real-path';
import type { FileChange } from '../project/source-store';

const CONTEXT_LINES = 3;

export interface Patch {
  /** Bytes rather than text, as each file's lines are in that file's own encoding. */
  readonly bytes: Buffer;
  /** Where to apply it, if that is not the current folder: `git apply` takes no path that leads upwards. */
  readonly folder?: string;
}

/**
 * One unified diff of all the changes. It names the files that links lead to, since git patches nothing through one.
 */
export function patchOf(changes: readonly FileChange[], cwd: string): Patch {
  const files = changes
    .map((change) => ({ ...change, path: realPathOf(change.path) }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const here = realPathOf(cwd);
  let base = here;
  for (const file of files) while (!isWithin(base, file.path) && base !== path.dirname(base)) base = path.dirname(base);
  const text = files.map((file) => fileDiff(path.relative(base, file.path).replaceAll(path.sep, '/'), file)).join('');
  return { bytes: Buffer.from(text, 'latin1'), ...(base === here ? {} : { folder: base }) };
}

/** A string with a character for each byte. */
function byteString(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}

/** With no `diff --git` line, git takes the names as relative to the current folder, in a repository or outside one. */
function fileDiff(name: string, { before, after }: FileChange): string {
  const { hunks } = structuredPatch('', '', byteString(before), byteString(after), undefined, undefined, {
    context: CONTEXT_LINES,
  });
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  if (lines.length === 0) return '';
  return [`--- ${headerName(`a/${name}`)}`, `+++ ${headerName(`b/${name}`)}`, ...lines, ''].join('\n');
}

/** An empty range is given by the line before it. */
function range(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}

/** As git writes a name: in C's quotes unless it is plain ASCII, and ended by a tab if it has a space. */
function headerName(name: string): string {
  const escaped = byteString(Buffer.from(name)).replace(/[^ -~]|["\\]/g, (byte) =>
    byte === '"' || byte === '\\' ? `\\${byte}` : `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return (escaped === name ? name : `"${escaped}"`) + (name.includes(' ') ? '\t' : '');
}
