import type { Connection } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileReport, Finding, SkippedFunction } from '../rules/finding';
import type { ClientFeatures } from './client-features';
import { Debouncer } from './debouncer';
import { toDiagnostic } from './diagnostics';
import { type ShownFindings, withHeldFindings } from './held-findings';
import type { Log } from './log';
import type { Workspace } from './workspace';

/** Longer than the gap between keystrokes within a word. */
const TYPING_DELAY_MS = 200;
/** Longer again, so that the document being edited is always linted before its callers. */
const DEPENDENT_DELAY_MS = 400;

const EMPTY_REPORT: FileReport = { findings: [], functions: 0, skipped: [] };

/** What has been published for one document. */
interface Published {
  /** The last message, serialised, so that an unchanged one is not sent again. */
  message?: string;
  /** The source of held findings. Undefined from an open or a save until the next lint. */
  shown?: ShownFindings | undefined;
  readonly loggedSkips: Set<string>;
}

/** Decides when each open document is linted, and pushes its diagnostics. */
export class DiagnosticPublisher {
  private readonly published = new Map<string, Published>();
  private readonly lints = new Debouncer<string>((uri) => {
    this.log.guard(`lint ${uri}`, () => this.publish(uri));
  });

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly workspace: Workspace,
    private readonly log: Log,
  ) {}

  opened(uri: string): void {
    this.published.set(uri, { loggedSkips: new Set() });
    this.lints.schedule(uri, 0);
  }

  edited(uri: string): void {
    this.lints.schedule(uri, TYPING_DELAY_MS);
  }

  /** Something that the document may depend on has changed. */
  stale(uri: string): void {
    this.lints.schedule(uri, DEPENDENT_DELAY_MS);
  }

  /** The user has finished typing, so the editor must now agree with the command line. */
  saved(uri: string): void {
    const state = this.published.get(uri);
    if (state) state.shown = undefined;
    this.lints.schedule(uri, 0);
  }

  closed(uri: string): void {
    this.lints.cancel(uri);
    if (!this.published.delete(uri)) return;
    this.log.guard(`clear ${uri}`, () => this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  dispose(): void {
    this.lints.cancelAll();
  }

  private async publish(uri: string): Promise<void> {
    try {
      await this.workspace.whenIndexed(uri);
      await this.show(uri, this.workspace.report(uri));
    } catch (error) {
      this.log.failure(`lint ${uri}`, error);
      // Otherwise the old diagnostics would stay, on text that they no longer describe.
      await this.show(uri, EMPTY_REPORT);
    }
  }

  private async show(uri: string, report: FileReport | undefined): Promise<void> {
    const document = this.workspace.document(uri);
    const state = this.published.get(uri);
    if (!report || !document || !state) return;

    this.logSkipped(document, report.skipped, state);
    state.shown = withHeldFindings(document.getText(), report, state.shown);
    await this.send(document, state.shown.findings, state);
  }

  private async send(document: TextDocument, findings: readonly Finding[], state: Published): Promise<void> {
    const diagnostics = findings.map((finding) => toDiagnostic(document, finding, this.features));
    const params = { uri: document.uri, version: document.version, diagnostics };
    const message = JSON.stringify(params);
    if (message === state.message) return;
    state.message = message;
    await this.connection.sendDiagnostics(params);
  }

  /** Once per function and cause. A syntax error is no news while the user is typing. */
  private logSkipped(document: TextDocument, skipped: readonly SkippedFunction[], state: Published): void {
    for (const { name, cause, reason } of skipped) {
      const key = `${cause} ${name}`;
      if (state.loggedSkips.has(key) || (cause === 'syntax' && state.shown)) continue;
      state.loggedSkips.add(key);
      this.log.info(`Skipped ${name} in ${document.uri}: ${reason}`);
    }
  }
}
