import type { Connection } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileReport } from '../rules/finding';
import { EMPTY_REPORT } from './analysis';
import type { ClientFeatures } from './client-features';
import { Debouncer } from './debouncer';
import type { DiagnosticDelivery } from './diagnostic-delivery';
import { toDiagnostic, toRange } from './diagnostics';
import { type ShownFindings, withHeldFindings } from './held-findings';
import type { Log } from './log';
import { type DocumentStatus, type SkippedStatus, STATUS_NOTIFICATION } from './protocol';
import type { Workspace } from './workspace';

/** Longer than the gap between keystrokes within a word. */
const TYPING_DELAY_MS = 200;
/** Longer again, so that the document being edited is always linted before its callers. */
const DEPENDENT_DELAY_MS = 400;

/** What has been published for one document. */
interface Published {
  /** The source of held findings. Undefined from an open or a save until the next lint. */
  shown?: ShownFindings | undefined;
  /** The functions that did not parse when the document was last opened or saved. */
  unparsableAtRest?: ReadonlySet<string>;
  readonly loggedSkips: Set<string>;
}

/** Decides when each open document is linted, and what the user is then shown. */
export class DiagnosticPublisher {
  private readonly published = new Map<string, Published>();
  private readonly lints = new Debouncer<string>((uri) => {
    this.log.guard(`lint ${uri}`, () => this.publish(uri));
  });

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly workspace: Workspace,
    private readonly delivery: DiagnosticDelivery,
    private readonly log: Log,
  ) {}

  opened(uri: string): void {
    this.published.set(uri, { loggedSkips: new Set() });
    this.schedule(uri, 0);
  }

  edited(uri: string): void {
    this.schedule(uri, TYPING_DELAY_MS);
  }

  /** Something that the document may depend on has changed. */
  stale(uri: string): void {
    this.schedule(uri, DEPENDENT_DELAY_MS);
  }

  /** The user has finished typing, so the editor must now agree with the command line. */
  saved(uri: string): void {
    const state = this.published.get(uri);
    if (state) state.shown = undefined;
    this.schedule(uri, 0);
  }

  closed(uri: string): void {
    this.lints.cancel(uri);
    this.published.delete(uri);
    this.delivery.closed(uri);
  }

  dispose(): void {
    this.lints.cancelAll();
  }

  private schedule(uri: string, delayMs: number): void {
    if (!this.published.has(uri)) return;
    this.delivery.expect(uri);
    this.lints.schedule(uri, delayMs);
  }

  private async publish(uri: string): Promise<void> {
    try {
      await this.workspace.whenIndexed(uri);
      const analysis = this.workspace.analysisOf(uri);
      if (analysis) this.show(uri, analysis.report(), analysis.state);
    } catch (error) {
      this.log.failure(`lint ${uri}`, error);
      // Otherwise the old diagnostics would stay, on text that they no longer describe.
      this.show(uri, EMPTY_REPORT, 'failed');
    }
  }

  private show(uri: string, report: FileReport, outcome: DocumentStatus['state']): void {
    const document = this.workspace.document(uri);
    const state = this.published.get(uri);
    if (!document || !state) return;

    const isAtRest = state.shown === undefined;
    state.shown = withHeldFindings(document.getText(), report, state.shown);
    if (isAtRest) state.unparsableAtRest = state.shown.unparsable;
    const skipped = skippedIn(document, report, state);
    this.logSkipped(uri, skipped, state);

    const diagnostics = state.shown.findings.map((finding) => toDiagnostic(document, finding, this.features));
    this.delivery.deliver(document, diagnostics);
    if (!this.features.status) return;
    const status: DocumentStatus = { uri, state: outcome, functions: report.functions, skipped };
    this.log.guard(`report on ${uri}`, () => this.connection.sendNotification(STATUS_NOTIFICATION, status));
  }

  /** Once per function. A syntax error is no news while the user is typing. */
  private logSkipped(uri: string, skipped: readonly SkippedStatus[], { loggedSkips }: Published): void {
    for (const { name, reason, isBeingTyped } of skipped) {
      if (isBeingTyped || loggedSkips.has(name)) continue;
      loggedSkips.add(name);
      this.log.info(`Skipped ${name} in ${uri}: ${reason}`);
    }
  }
}

function skippedIn(document: TextDocument, report: FileReport, { unparsableAtRest }: Published): SkippedStatus[] {
  return report.skipped.map((skipped) => ({
    name: skipped.name,
    reason: skipped.reason,
    range: toRange(document, skipped),
    isBeingTyped: skipped.cause === 'syntax' && unparsableAtRest?.has(skipped.name) !== true,
  }));
}
