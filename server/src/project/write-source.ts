import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import path from 'node:path';
import { describeError } from './file-errors';
import { readRegularFile } from './read-source';

/**
 * Replaces a file's bytes, provided that it still holds `expected`. Mode, owner and links stay as they are.
 * Whatever fails, a whole copy survives: the old bytes in the file, or the new ones in a file that the error names.
 */
export function replaceSource(file: string, expected: Uint8Array, replacement: Uint8Array): void {
  const target = fs.realpathSync(file);
  // Proves that the file may be written: a rename would get round its permissions.
  fs.closeSync(fs.openSync(target, 'r+'));
  const original = fs.statSync(target);
  const draft = draftBeside(target);
  try {
    fs.writeFileSync(draft, replacement, { flag: 'wx', mode: 0o600, flush: true });
    const canTakeItsPlace = original.nlink === 1 && copyOwnerAndMode(original, draft);
    if (!readRegularFile(target).equals(expected)) throw new Error('the file changed while it was being linted');
    if (canTakeItsPlace) {
      fs.renameSync(draft, target);
      return;
    }
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
  overwrite(target, replacement, draft);
}

/** Writes a new file, which appears whole or not at all. */
export function createFile(file: string, bytes: Uint8Array): void {
  const draft = draftBeside(file);
  try {
    fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true });
    if (fs.existsSync(file)) throw new Error('another program created the file meanwhile');
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function draftBeside(file: string): string {
  return path.join(path.dirname(file), `.errlint-${randomUUID()}.tmp`);
}

/** False if the owner is not ours to give. */
function copyOwnerAndMode(original: fs.Stats, draft: string): boolean {
  const { uid, gid } = fs.statSync(draft);
  try {
    if (uid !== original.uid || gid !== original.gid) fs.chownSync(draft, original.uid, original.gid);
  } catch {
    return false;
  }
  fs.chmodSync(draft, original.mode);
  return true;
}

/** The only way to keep hard links or another user's ownership. It is not atomic, so the draft stays until the end. */
function overwrite(target: string, replacement: Uint8Array, draft: string): void {
  try {
    fs.writeFileSync(target, replacement, { flush: true });
  } catch (error) {
    throw new Error(`${describeError(error)}; the file may be incomplete, and its fixed text is in ${draft}`, {
      cause: error,
    });
  }
  fs.rmSync(draft);
}
