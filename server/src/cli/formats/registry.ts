import type { RunResult } from '../../project/lint-paths';
import type { Colors } from '../colors';
import { formatGcc } from './gcc';
import { formatGithub } from './github';
import { formatGitlab } from './gitlab';
import { formatJson } from './json';
import { formatJunit } from './junit';
import { formatPretty } from './pretty';
import { formatSarif } from './sarif';

/** The values of --format. The first is the default. */
export const FORMAT_NAMES = ['pretty', 'gcc', 'json', 'sarif', 'github', 'gitlab', 'junit'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

/** Gives the whole of stdout for a run. `cwd` is the folder that the result's relative paths start from. */
export type Format = (result: RunResult, colors: Colors, cwd: string) => string;

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  pretty: formatPretty,
  gcc: formatGcc,
  json: formatJson,
  sarif: (result, _colors, cwd) => formatSarif(result, cwd),
  github: (result, _colors, cwd) => formatGithub(result, cwd),
  gitlab: (result, _colors, cwd) => formatGitlab(result, cwd),
  junit: formatJunit,
};
