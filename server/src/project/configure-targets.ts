import path from 'node:path';
import { baselineOf, readBaseline, readProjectBaseline } from './baseline/read-baseline';
import { Configuration } from './configuration/configuration';
import { placeOf, readProjectSettings, readSettings, type SettingsFile } from './configuration/read-settings';
import type { Settings } from './configuration/schema';
import type { LabelledBaseline } from './record-findings';
import type { RuleSelection, SelectableRule } from './rule-selection';
import type { Problem, Target } from './targets';

export interface ConfigureOptions {
  readonly cwd: string;
  /** Every rule that there is. */
  readonly rules: readonly SelectableRule[];
  readonly selection?: RuleSelection;
  /** A file to use in place of each project's own configuration. */
  readonly configFile?: string | undefined;
  /** A file to use in place of each project's own baseline, or false for none. */
  readonly baseline?: string | false | undefined;
  /** The baseline is to be written: it need not exist, and hides nothing. */
  readonly updateBaseline?: boolean | undefined;
}

export interface ConfiguredTarget extends Target {
  readonly configuration: Configuration;
  /** What `configuration` was made from, as another thread must make its own. */
  readonly settings: Settings;
  readonly baselineFile: LabelledBaseline | undefined;
}

/**
 * Gives each file its project's configuration and baseline. Leaves out excluded files, and those for which either of
 * the two is wrong.
 */
export function configureTargets(
  targets: readonly Target[],
  { cwd, rules, selection, configFile, baseline, updateBaseline = false }: ConfigureOptions,
): { files: ConfiguredTarget[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const reported = <File extends Pick<SettingsFile, 'path' | 'mistakes'>>(
    file: File,
    label = path.relative(cwd, file.path),
  ): File & { label: string } => {
    for (const mistake of file.mistakes) {
      problems.push({ level: 'error', label: placeOf(label, mistake), message: mistake.message });
    }
    return { ...file, label };
  };
  const givenSettings =
    configFile === undefined ? undefined : reported(readSettings(path.resolve(cwd, configFile)), configFile);
  const givenBaseline =
    typeof baseline === 'string'
      ? reported(readBaseline(path.resolve(cwd, baseline), { mayBeMissing: updateBaseline }), baseline)
      : undefined;

  const projects = new Map<string, Omit<ConfiguredTarget, keyof Target>>();
  for (const root of new Set(targets.map((target) => target.root))) {
    const { settings } = givenSettings ?? reported(readProjectSettings(root));
    const baselineFile = baseline === false ? undefined : (givenBaseline ?? reported(readProjectBaseline(root)));
    if (!settings || baselineFile?.mistakes.length) continue;
    const accepted = baselineFile && !updateBaseline ? baselineOf(baselineFile) : undefined;
    const configuration = new Configuration(root, settings, rules, selection, accepted);
    projects.set(root, { configuration, settings, baselineFile });
  }

  const files: ConfiguredTarget[] = [];
  for (const target of targets) {
    const project = projects.get(target.root);
    if (!project) continue;
    if (!project.configuration.excludes(target.path)) files.push({ ...target, ...project });
    else if (target.isNamed)
      problems.push({ level: 'notice', label: target.label, message: 'skipped: excluded by the configuration' });
  }
  return { files, problems };
}
