import type { FileReport } from '../rules/finding';
import { RULES } from '../rules/registry';
import type { Engine } from './engine';
import { runInSlices } from './time-slices';

const DEFAULT_RULES: ReadonlySet<string> = new Set(RULES.filter((rule) => rule.isDefault).map((rule) => rule.name));

/** Keeps one engine in step with files that change under it. */
export class LiveProject {
  /** A keystroke only adds to this set. The engine hears of it when a report is next needed. */
  private readonly changedPaths = new Set<string>();
  /** Reports since the last change. Any file can bear on any other, so a change empties it. */
  private readonly reports = new Map<string, { readonly text: string; readonly report: FileReport }>();
  private indexing: Promise<void> | undefined;
  private isDisposed = false;

  constructor(private readonly engine: Engine) {}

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
    const report = this.engine.lint(path, text, { rules: DEFAULT_RULES });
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
