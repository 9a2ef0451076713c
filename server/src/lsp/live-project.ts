import type { Configuration } from '../project/configuration/configuration';
import type { SourceFiles } from '../project/source-files';
import type { FileReport } from '../rules/finding';
import type { Engine, EngineFactory } from './engine';
import { runInSlices } from './time-slices';

/** Keeps one engine in step with files that change under it. */
export class LiveProject {
  /** A keystroke only adds to this set. The engine hears of it when a report is next needed. */
  private readonly changedPaths = new Set<string>();
  /** Reports since the last change. Any file can bear on any other, so a change empties it. */
  private readonly reports = new Map<string, { readonly text: string; readonly report: FileReport }>();
  private indexing: Promise<void> | undefined;
  private isDisposed = false;
  private engine: Engine;

  constructor(
    private readonly createEngine: EngineFactory,
    private readonly files: SourceFiles,
    private configuration: Configuration,
  ) {
    this.engine = createEngine(files, configuration.declared);
  }

  /** Declarations bear on all that an engine has worked out, so a new one takes over. */
  reconfigure(configuration: Configuration): void {
    this.configuration = configuration;
    this.engine = this.createEngine(this.files, configuration.declared);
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

  lint(path: string, text: string): FileReport {
    const known = this.reports.get(path);
    if (known?.text === text) return known.report;
    this.flushChanges();
    const report = this.configuration.lint(this.engine, path, text);
    this.reports.set(path, { text, report });
    return report;
  }

  /** Abandons any indexing. */
  dispose(): void {
    this.isDisposed = true;
  }

  private flushChanges(): void {
    for (const path of this.changedPaths) {
      this.changedPaths.delete(path);
      this.engine.fileChanged(path);
    }
  }
}
