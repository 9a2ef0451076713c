import { type Contract, uniform } from './contract';
import { parseContract } from './notation';
import { TABLES } from './table';

/**
 * Rows by header. A row is one or more names, then their contract in the notation of `notation.ts`. `fcntl:F_DUPFD` is
 * a special case of `fcntl`, for the calls that are given that constant.
 */
export type Table = Readonly<Record<string, string>>;

interface Row {
  readonly header: string;
  readonly notation: string;
  contract?: Contract;
}

const ROWS = new Map<string, Row>();
const SPECIAL_CASES = new Map<string, Map<string, Row>>();
for (const table of TABLES) {
  for (const [header, rows] of Object.entries(table)) {
    for (const row of rows.trim().split('\n')) {
      const open = row.indexOf('(');
      for (const label of row.slice(0, open).trim().split(/ +/)) addRow(label, { header, notation: row.slice(open) });
    }
  }
}

function addRow(label: string, row: Row): void {
  const [name = '', constant] = label.split(':');
  if (constant === undefined) ROWS.set(name, row);
  else SPECIAL_CASES.set(name, (SPECIAL_CASES.get(name) ?? new Map<string, Row>()).set(constant, row));
}

function contractOf(name: string, row: Row | undefined): Contract | undefined {
  return row && (row.contract ??= uniform(parseContract(name, row.notation, 'library', row.header)));
}

export function libraryContract(name: string): Contract | undefined {
  return contractOf(name, ROWS.get(name));
}

/** What a function does when it is given one of these constants, where that is not what it does otherwise. */
export function specialCaseOf(name: string, constants: readonly string[]): Contract | undefined {
  const cases = SPECIAL_CASES.get(name);
  return contractOf(name, cases?.get(constants.find((constant) => cases.has(constant)) ?? ''));
}

export function libraryFunctionNames(): string[] {
  return [...ROWS.keys()];
}

const SYSTEM_HEADERS = new Set([...[...ROWS.values()].map(({ header }) => header), 'errno.h', 'assert.h', 'limits.h']);

/** Whether the header is the C library's. A project's file of the same name is a shim for some other platform. */
export function isSystemHeader(path: string): boolean {
  return SYSTEM_HEADERS.has(path) || path.startsWith('sys/');
}
