import { RULES } from '../../rules/registry';
import type { CParser } from '../../syntax/parser';
import { baselineOf } from '../baseline/read-baseline';
import { Configuration } from '../configuration/configuration';
import { DiskFiles } from '../disk-files';
import { Project } from '../project';
import { type Outcome, Run } from '../run';
import type { SourceFiles } from '../source-files';
import { DISK_STORE } from '../source-store';
import type { Target } from '../targets';
import type { ProjectDescription, WorkerService } from './messages';

interface OpenProject {
  readonly project: Project;
  readonly configuration: Configuration;
}

/** The worker's side of a run. */
export class LintService implements WorkerService {
  private current: OpenProject | undefined;
  private exports: ReadonlyMap<string, readonly string[]> = new Map();

  constructor(private readonly parser: CParser) {}

  open({ root, paths, settings, selection, baseline, threads }: ProjectDescription): void {
    const disk = new DiskFiles(root);
    const files: SourceFiles = {
      root,
      knownExports: { recall: (path) => this.exports.get(path) },
      list: () => paths,
      read: (path) => disk.read(path),
    };
    const configuration = new Configuration(root, settings, RULES, selection, baseline && baselineOf(baseline));
    this.exports = new Map();
    this.current = { configuration, project: new Project(this.parser, files, configuration.declared, { threads }) };
  }

  scan(paths: readonly string[]): (readonly string[] | undefined)[] {
    return paths.map((path) => this.opened().project.exportsOf(path));
  }

  learn(exports: ReadonlyMap<string, readonly string[]>): void {
    this.exports = exports;
  }

  lint(targets: readonly Target[]): Outcome[] {
    const { project, configuration } = this.opened();
    const run = new Run(DISK_STORE, () => project);
    return targets.map((target) => run.outcomeOf({ ...target, configuration }));
  }

  private opened(): OpenProject {
    if (!this.current) throw new Error('no project is open');
    return this.current;
  }
}
