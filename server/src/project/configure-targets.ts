import path from 'node:path';
import { Configuration } from './configuration/configuration';
import { placeOf, readProjectSettings, readSettings, type SettingsFile } from './configuration/read-settings';
import type { RuleSelection, SelectableRule } from './rule-selection';
import type { Problem, Target } from './targets';

export interface ConfigureOptions {
  readonly cwd: string;
  /** Every rule that there is. */
  readonly rules: readonly SelectableRule[];
  readonly selection?: RuleSelection;
  /** A file to use in place of each project's own configuration. */
  readonly configFile?: string | undefined;
}

export interface ConfiguredTarget extends Target {
  readonly configuration: Configuration;
}

/** Gives each file its project's configuration. Leaves out excluded files, and those whose configuration is wrong. */
export function configureTargets(
  targets: readonly Target[],
  { cwd, rules, selection, configFile }: ConfigureOptions,
): { files: ConfiguredTarget[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const reported = (file: SettingsFile, label = path.relative(cwd, file.path)): SettingsFile => {
    for (const mistake of file.mistakes) {
      problems.push({ level: 'error', label: placeOf(label, mistake), message: mistake.message });
    }
    return file;
  };
  const given =
    configFile === undefined ? undefined : reported(readSettings(path.resolve(cwd, configFile)), configFile);

  const configurations = new Map<string, Configuration | undefined>();
  for (const root of new Set(targets.map((target) => target.root))) {
    const { settings } = given ?? reported(readProjectSettings(root));
    configurations.set(root, settings && new Configuration(root, settings, rules, selection));
  }

  const files: ConfiguredTarget[] = [];
  for (const target of targets) {
    const configuration = configurations.get(target.root);
    if (!configuration) continue;
    if (!configuration.excludes(target.path)) files.push({ ...target, configuration });
    else if (target.isNamed)
      problems.push({ level: 'notice', label: target.label, message: 'skipped: excluded by the configuration' });
  }
  return { files, problems };
}
