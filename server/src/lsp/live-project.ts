import type { Baseline } from '../project/baseline/baseline';
import { Configuration } from '../project/configuration/configuration';
import type { Levels, Settings } from '../project/configuration/schema';
import type { Inspection } from '../project/inspect';
import type { SourceFiles } from '../project/source-files';
import type { FileReport } from '../rules/finding';
import { RULES } from '../rules/registry';
import type { Span } from '../text/span';
import type { Engine, EngineFactory } from './engine';
import { runInSlices } from './time-slices';

interface KnownReport {
  readonly text: string;
  readonly levels: Levels;
  readonly report: FileReport;
}

/** Keeps one engine in step with files that change under it. */
export class LiveProject {
  /** A keystroke only adds to this set. The engine hears of it when a report is next needed. */
  private readonly changedPaths = new Set<string>();
  /** Reports since the last change. Any file can bear on any other, so a change empties it. */
  private readonly reports = new Map<string, KnownReport>();
  /** By the editor's levels, which can differ between the workspace folders of one project. */
  private configurations = new WeakMap<Levels, Configuration>();
  private indexing: Promise<void> | undefined;
  private isDisposed = false;
  private engine: Engine;

  constructor(
    private readonly createEngine: EngineFactory,
    private readonly files: SourceFiles,
    private readonly root: string,
    private settings: Settings,
    private baseline?: Baseline,
  ) {
    this.engine = this.freshEngine();
  }

  /** Declarations bear on all that an engine has worked out, so a new one takes over. */
  reconfigure(settings: Settings): void {
    this.settings = settings;
    this.configurations = new WeakMap();
    this.engine = this.freshEngine();
    this.reports.clear();
  }

  /** A baseline only filters reports, so the engine keeps what it has worked out. */
  useBaseline(baseline: Baseline | undefined): void {
    this.baseline = baseline;
    this.configurations = new WeakMap();
    this.reports.clear();
  }

  fileChanged(path: string): void {
    this.changedPaths.add(path);
    this.reports.clear();
  }

  /** Brings the index up to date in the background. Without this, `lint` does it all at once. */
  async index(): Promise<void> {
    this.indexing ??= runInSlices(() => {
      if (this.isDisposed) return true;
      this.flushChanges();
      return this.engine.indexSome(1);
    }).finally(() => {
      this.indexing = undefined;
    });
    await this.indexing;
  }

  excludes(path: string, levels: Levels): boolean {
    return this.configurationWith(levels).excludes(path);
  }

  leavesUpstream(path: string, levels: Levels): boolean {
    return this.configurationWith(levels).leavesUpstream(this.engine, path);
  }

  /** `levels` are the editor's, and override the project's. */
  lint(path: string, text: string, levels: Levels): FileReport {
    const known = this.reports.get(path);
    if (known?.text === text && known.levels === levels) return known.report;
    const report = this.lintAfresh(path, text, levels);
    this.reports.set(path, { text, levels, report });
    return report;
  }

  /** Lints a text that the file does not have, and leaves no trace of it for other files to see. */
  lintDraft(path: string, text: string, levels: Levels): FileReport {
    try {
      return this.lintAfresh(path, text, levels);
    } finally {
      this.changedPaths.add(path);
    }
  }

  inspect(path: string, text: string, span: Span): Inspection {
    this.flushChanges();
    return this.engine.inspect(path, text, span);
  }

  /** Abandons any indexing. */
  dispose(): void {
    this.isDisposed = true;
  }

  private lintAfresh(path: string, text: string, levels: Levels): FileReport {
    this.flushChanges();
    return this.configurationWith(levels).lint(this.engine, path, text);
  }

  private freshEngine(): Engine {
    return this.createEngine(this.files, this.configurationWith({}).declared);
  }

  private configurationWith(levels: Levels): Configuration {
    let configuration = this.configurations.get(levels);
    if (!configuration) {
      // The last override that speaks of a rule decides.
      const overrides = [...(this.settings.overrides ?? []), { files: ['*'], rules: levels }];
      configuration = new Configuration(this.root, { ...this.settings, overrides }, RULES, {}, this.baseline);
      this.configurations.set(levels, configuration);
    }
    return configuration;
  }

  private flushChanges(): void {
    for (const path of this.changedPaths) {
      this.changedPaths.delete(path);
      this.engine.fileChanged(path);
    }
  }
}
