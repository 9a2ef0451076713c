import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { BinaryFileError, decode, type DecodedFile } from '../text/encoding';
import { NotSourceError } from './file-errors';

/** Several times SQLite's amalgamation, and well inside the longest string that V8 can hold. */
const MAX_FILE_MEBIBYTES = 64;

export interface SourceOnDisk extends DecodedFile {
  readonly bytes: Uint8Array;
}

/** Never blocks on a FIFO or reads a device without end. */
export function readRegularFile(path: string): Buffer {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new NotSourceError('not a regular file');
    if (stats.size > MAX_FILE_MEBIBYTES * 2 ** 20) throw new NotSourceError(`larger than ${MAX_FILE_MEBIBYTES} MiB`);
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Throws NotSourceError for a special, huge or binary file, and the system's error for an unreadable one. */
export function readSource(path: string): SourceOnDisk {
  const bytes = readRegularFile(path);
  try {
    return { ...decode(bytes), bytes };
  } catch (error) {
    throw error instanceof BinaryFileError ? new NotSourceError(error.message) : error;
  }
}
