import type { RunResult } from '../../project/lint-paths';
import type { Colors } from '../colors';
import { formatGcc } from './gcc';
import { formatJson } from './json';
import { formatPretty } from './pretty';

/** Gives the whole of stdout for a run. */
export type Format = (result: RunResult, colors: Colors) => string;

/** The values of --format. The first is the default. */
export const FORMATS: Readonly<Record<'pretty' | 'gcc' | 'json', Format>> = {
  pretty: formatPretty,
  gcc: formatGcc,
  json: formatJson,
};

export type FormatName = keyof typeof FORMATS;
