import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import path from 'node:path';
import { readRegularFile } from '../read-source';
import type { CacheLocation } from './cache-location';

const DIGEST_LENGTH = 64;
/** The user may choose a folder that holds other things, so only files with names like this are ever deleted. */
const OWN_NAME = /^[0-9a-f]{64}\.exports(?:\.[0-9a-f-]{36}\.tmp)?$/;
const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;

function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** One project's file in the cache: a digest, then the content. No failure here is the user's concern. */
export class CacheFile {
  private readonly folder: string;
  private readonly file: string;

  constructor({ folder, writer }: CacheLocation, root: string) {
    this.folder = folder;
    // What one user can read, another may not.
    this.file = path.join(folder, `${digestOf(JSON.stringify([writer, process.getuid?.(), root]))}.exports`);
  }

  /** Undefined if the file is missing, unreadable or damaged. */
  read(): string | undefined {
    try {
      const bytes = readRegularFile(this.file);
      const content = bytes.subarray(DIGEST_LENGTH);
      return bytes.toString('latin1', 0, DIGEST_LENGTH) === digestOf(content) ? content.toString() : undefined;
    } catch {
      return undefined;
    }
  }

  /** Of two runs that write at once the later wins, and a reader sees one whole file or the other. */
  write(content: string): void {
    const draft = `${this.file}.${randomUUID()}.tmp`;
    try {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      try {
        fs.writeFileSync(draft, digestOf(content) + content, { flag: 'wx', mode: 0o600 });
        fs.renameSync(draft, this.file);
      } finally {
        fs.rmSync(draft, { force: true });
      }
      this.removeOldFiles();
    } catch {
      // The next run is only slower.
    }
  }

  private removeOldFiles(): void {
    for (const name of fs.readdirSync(this.folder).filter((entry) => OWN_NAME.test(entry))) {
      const file = path.join(this.folder, name);
      if (Date.now() - fs.statSync(file).mtimeMs > MAX_AGE_MS) fs.rmSync(file);
    }
  }
}
