import { mkdirSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Programs } from './programs';

export interface Bench {
  readonly folder: string;
  /** The files that errlint finds in the folder. */
  readonly files: readonly string[];
  /** The user's choice, for the rows that work on one file. */
  readonly file: string | undefined;
  readonly runs: number;
  /** A folder that is deleted at the end. */
  readonly scratch: string;
  readonly programs: Programs;
}

/** One line of the table. */
export interface Figure {
  readonly work: string;
  readonly ratio: string;
  readonly measured: string;
}

export type Row = (bench: Bench) => Promise<Figure[]> | Figure[];

/** The folder's `.c` files, smallest first. */
export function sourcesBySize({ files }: Bench): string[] {
  const sources = files.filter((file) => file.endsWith('.c')).map((file) => ({ file, size: statSync(file).size }));
  if (sources.length === 0) throw new Error('the folder has no .c file');
  return sources.sort((a, b) => a.size - b.size).map(({ file }) => file);
}

/** Writes a project of its own, and gives its folder. */
export function scratchProject({ scratch }: Bench, files: Readonly<Record<string, string>>): string {
  const root = mkdtempSync(path.join(scratch, 'project-'));
  mkdirSync(path.join(root, '.git'));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(root, name), text);
  return root;
}
