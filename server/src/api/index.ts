import path from 'node:path';
import { loadBundledParser } from '../project/grammar-files';
import { lintPaths, type LintPathsOptions } from '../project/lint-paths';
import { Project } from '../project/project';
import { RULES } from '../rules/registry';
import type { CParser } from '../syntax/parser';
import { checkOptions, checkString, checkStrings, FILE_OPTIONS, TEXT_OPTIONS } from './check-arguments';
import type * as Api from './errlint';
import { plainReport } from './plain-report';

let sharedParser: Promise<CParser> | undefined;

export const lintFiles: typeof Api.lintFiles = async (paths, options = {}): Promise<Api.Report> => {
  checkStrings('paths', paths);
  checkOptions(options, FILE_OPTIONS);
  return lint(paths, options);
};

export const lintText: typeof Api.lintText = async (text, options = {}): Promise<Api.Report> => {
  checkString('text', text);
  checkOptions(options, TEXT_OPTIONS);
  return lint([], options, { bytes: Buffer.from(text), name: options.path });
};

/** Only the parser outlives a call, so each one sees the files as they now are. */
async function lint(
  paths: readonly string[],
  options: Api.Options,
  stdin?: LintPathsOptions['stdin'],
): Promise<Api.Report> {
  const cwd = path.resolve(options.cwd ?? '.');
  const parser = await (sharedParser ??= loadBundledParser());
  const result = lintPaths(paths, (files, declared) => new Project(parser, files, declared), {
    cwd,
    rules: RULES,
    selection: options,
    configFile: options.config,
    baseline: options.baseline,
    stdin,
  });
  return plainReport(result);
}
