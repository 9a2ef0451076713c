import path from 'node:path';

/** Both paths are absolute and normalised. A folder is within itself. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}
