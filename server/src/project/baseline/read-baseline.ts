import path from 'node:path';
import { decode } from '../../text/encoding';
import type { PlacedMistake } from '../configuration/read-settings';
import { describeError, hasErrorCode } from '../file-errors';
import { readRegularFile } from '../read-source';
import { BASELINE_FILE_NAME } from '../root';
import { Baseline } from './baseline';
import { type BaselineEntry, BaselineMistake, parseBaseline } from './format';

export interface BaselineFile {
  readonly path: string;
  /** Undefined if there is a mistake: half a baseline is never used. */
  readonly entries?: readonly BaselineEntry[];
  /** Undefined if there is no such file. */
  readonly bytes?: Uint8Array;
  readonly mistakes: readonly PlacedMistake[];
}

/** A project need not have a baseline. */
export function readProjectBaseline(root: string): BaselineFile {
  return readBaseline(path.join(root, BASELINE_FILE_NAME), { mayBeMissing: true });
}

export function readBaseline(file: string, { mayBeMissing }: { readonly mayBeMissing: boolean }): BaselineFile {
  try {
    const bytes = readRegularFile(file);
    return { path: file, entries: parseBaseline(decode(bytes).text), bytes, mistakes: [] };
  } catch (error) {
    if (mayBeMissing && hasErrorCode(error, 'ENOENT')) return { path: file, entries: [], mistakes: [] };
    return { path: file, mistakes: [mistakeOf(error)] };
  }
}

/** Undefined if the file has a mistake. */
export function baselineOf({ path: location, entries }: BaselineFile): Baseline | undefined {
  return entries && new Baseline(location, entries);
}

function mistakeOf(error: unknown): PlacedMistake {
  if (error instanceof BaselineMistake) {
    const start = { line: error.line, column: 1 };
    return { message: error.message, place: { start, end: start } };
  }
  const advice = hasErrorCode(error, 'ENOENT') ? '; --update-baseline creates it' : '';
  return { message: `cannot read the baseline: ${describeError(error)}${advice}` };
}
