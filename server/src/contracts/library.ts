import { type Contract, uniform } from './contract';
import { parseContract } from './notation';
import { TABLES } from './table';

/** Rows by header. A row is one or more names, then their contract in the notation of `notation.ts`. */
export type Table = Readonly<Record<string, string>>;

interface Row {
  readonly header: string;
  readonly notation: string;
  contract?: Contract;
}

const ROWS = new Map<string, Row>();
for (const table of TABLES) {
  for (const [header, rows] of Object.entries(table)) {
    for (const row of rows.trim().split('\n')) {
      const open = row.indexOf('(');
      for (const name of row.slice(0, open).trim().split(/ +/)) ROWS.set(name, { header, notation: row.slice(open) });
    }
  }
}

export function libraryContract(name: string): Contract | undefined {
  const row = ROWS.get(name);
  return row && (row.contract ??= uniform(parseContract(name, row.notation, 'library', row.header)));
}

export function libraryFunctionNames(): string[] {
  return [...ROWS.keys()];
}

const SYSTEM_HEADERS = new Set([...[...ROWS.values()].map(({ header }) => header), 'errno.h', 'assert.h', 'limits.h']);

/** Whether the header is the C library's. A project's file of the same name is a shim for some other platform. */
export function isSystemHeader(path: string): boolean {
  return SYSTEM_HEADERS.has(path) || path.startsWith('sys/');
}
