import { setImmediate } from 'node:timers/promises';
import type { Connection, Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { discoverSources } from '../project/discovery';
import { describeError } from '../project/file-errors';
import type { FileReport } from '../rules/finding';
import { EMPTY_REPORT } from './analysis';
import { cancelled } from './cancellation';
import type { ClientFeatures } from './client-features';
import { Debouncer } from './debouncer';
import { toDiagnostic } from './diagnostics';
import type { Log } from './log';
import type { WorkspaceSummary } from './protocol';
import type { Workspace } from './workspace';

/** A checkout changes many files at once. */
const RELINT_DELAY_MS = 400;

export interface RunMonitor {
  isCancelled(): boolean;
  onProgress(done: number, total: number): void;
}

/** Lints every file of the workspace on request, and then keeps up the diagnostics of those that had findings. */
export class WorkspaceLint {
  /** The files that have findings. While one is open, its document's diagnostics stand in for these. */
  private readonly listed = new Set<string>();
  private readonly outdated = new Set<string>();
  private readonly relints = new Debouncer<'outdated'>(() => {
    this.log.guard('lint changed files', () => this.relintOutdated());
  });
  private isDisposed = false;

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly workspace: Workspace,
    private readonly log: Log,
  ) {}

  /** A cancelled run leaves the findings that it has shown so far. */
  async run(monitor: RunMonitor): Promise<WorkspaceSummary> {
    // Projects that are out of use are not polled, and may have changed unseen.
    for (const project of this.workspace.allProjects()) await this.workspace.rescan(project);
    const files = new Set(this.workspace.allFolders().flatMap((folder) => discoverSources(folder).files));
    for (const file of this.listed) if (!files.has(file)) this.unlist(file);

    const summary = { files: 0, findings: 0, skippedFunctions: 0, failedFiles: 0 };
    try {
      for (const [done, file] of [...files].entries()) {
        monitor.onProgress(done, files.size);
        // Lets the server read its messages, a cancellation among them.
        await setImmediate();
        if (monitor.isCancelled() || this.isDisposed) throw cancelled();
        const report = await this.lint(file);
        if (report === 'failed') summary.failedFiles++;
        if (typeof report === 'string') continue;
        summary.files++;
        summary.findings += report.findings.length;
        summary.skippedFunctions += report.skipped.length;
        for (const { name, reason } of report.skipped) this.log.info(`Skipped ${name} in ${file}: ${reason}`);
      }
    } finally {
      this.workspace.dropIdleProjects();
    }
    return summary;
  }

  opened(file: string): void {
    if (this.listed.has(file)) this.send(file, []);
  }

  /** The file was closed, changed or removed. */
  changed(file: string): void {
    if (this.listed.has(file) && !this.workspace.isOpen(file)) this.outdate([file]);
  }

  foldersRemoved(): void {
    for (const file of this.listed) if (this.workspace.folderOf(file) === undefined) this.unlist(file);
  }

  /** The rules have changed. */
  reconfigured(): void {
    this.outdate([...this.listed]);
  }

  dispose(): void {
    this.isDisposed = true;
    this.relints.cancelAll();
  }

  private outdate(files: readonly string[]): void {
    for (const file of files) this.outdated.add(file);
    if (files.length > 0 && !this.isDisposed) this.relints.schedule('outdated', RELINT_DELAY_MS);
  }

  private async relintOutdated(): Promise<void> {
    for (const file of this.outdated) {
      if (this.isDisposed) return;
      this.outdated.delete(file);
      if (this.listed.has(file)) await this.lint(file);
      await setImmediate();
    }
    this.workspace.dropIdleProjects();
  }

  private async lint(file: string): Promise<FileReport | 'not linted' | 'failed'> {
    try {
      await this.workspace.whenFileIndexed(file);
      const analysis = this.workspace.analysisOfFile(file);
      const isLinted = analysis.state === 'linted' && !analysis.isLeftUpstream();
      const report = isLinted ? analysis.report() : EMPTY_REPORT;
      const diagnostics = report.findings.map((finding) => toDiagnostic(analysis.document, finding, this.features));
      if (diagnostics.length === 0) this.unlist(file);
      else this.list(file, diagnostics);
      return isLinted ? report : 'not linted';
    } catch (error) {
      this.unlist(file);
      this.log.info(`Could not lint ${file}: ${describeError(error)}`);
      return 'failed';
    }
  }

  private list(file: string, diagnostics: Diagnostic[]): void {
    this.listed.add(file);
    if (!this.workspace.isOpen(file)) this.send(file, diagnostics);
  }

  private unlist(file: string): void {
    if (this.listed.delete(file) && !this.workspace.isOpen(file)) this.send(file, []);
  }

  /** Pushed to every client, as none pulls the diagnostics of a closed file. */
  private send(file: string, diagnostics: Diagnostic[]): void {
    const uri = URI.file(file).toString();
    this.log.guard(`report on ${file}`, () => this.connection.sendDiagnostics({ uri, diagnostics }));
  }
}
