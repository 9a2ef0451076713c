import { getSystemErrorMap } from 'node:util';

/** The cause alone, as strerror puts it: "permission denied", without Node's code, system call and path. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}

export function hasErrorCode(error: unknown, code: string): boolean {
  return error instanceof Error && (error as NodeJS.ErrnoException).code === code;
}

/** The path can be read, but holds nothing that errlint takes for source. */
export class NotSourceError extends Error {}
