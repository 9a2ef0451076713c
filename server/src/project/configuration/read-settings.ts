import { existsSync } from 'node:fs';
import path from 'node:path';
import { BinaryFileError, decode } from '../../text/encoding';
import { LineMap, type Position } from '../../text/line-map';
import { describeError } from '../file-errors';
import { readRegularFile } from '../read-source';
import { CONFIG_FILE_NAME } from '../root';
import { parseSettings } from './parse';
import type { Settings } from './schema';

export interface PlacedMistake {
  readonly message: string;
  /** Undefined if the file could not be read at all. */
  readonly place?: { readonly start: Position; readonly end: Position };
}

export interface SettingsFile {
  readonly path: string;
  /** Undefined if there are mistakes: half a configuration is never used. */
  readonly settings?: Settings;
  readonly mistakes: readonly PlacedMistake[];
}

/** A project need not have a configuration. */
export function readProjectSettings(root: string): SettingsFile {
  const file = path.join(root, CONFIG_FILE_NAME);
  return existsSync(file) ? readSettings(file) : { path: file, settings: {}, mistakes: [] };
}

export function readSettings(file: string): SettingsFile {
  try {
    const { text } = decode(readRegularFile(file));
    const parsed = parseSettings(text);
    if (!Array.isArray(parsed)) return { path: file, settings: parsed, mistakes: [] };
    const lines = new LineMap(text);
    const mistakes = parsed.map(({ start, end, message }) => ({
      message,
      place: { start: lines.positionAt(start), end: lines.positionAt(end) },
    }));
    return { path: file, mistakes };
  } catch (error) {
    const cause = error instanceof BinaryFileError ? 'not a text file' : describeError(error);
    return { path: file, mistakes: [{ message: `cannot read the configuration: ${cause}` }] };
  }
}

/** `FILE:LINE:COLUMN`, as compilers write it. */
export function placeOf(label: string, { place }: PlacedMistake): string {
  return place ? `${label}:${place.start.line}:${place.start.column}` : label;
}
