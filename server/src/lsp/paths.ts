import path from 'node:path';
import { URI } from 'vscode-uri';

/** Undefined for a document that is no file, such as an untitled one. */
export function filePathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? path.resolve(URI.parse(uri).fsPath) : undefined;
}

export function hasCExtension(file: string): boolean {
  return /\.[ch]$/.test(file);
}
