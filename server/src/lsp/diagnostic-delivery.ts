import {
  type CancellationToken,
  type Connection,
  type Diagnostic,
  type DocumentDiagnosticParams,
  type DocumentDiagnosticReport,
  DocumentDiagnosticReportKind,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { unlessCancelled } from './cancellation';
import type { ClientFeatures } from './client-features';
import type { Log } from './log';

/** The latest diagnostics of one open document. */
interface Outbox {
  items: Diagnostic[];
  /** Changes whenever `items` or the document's version does. */
  resultId: string | undefined;
  serialised: string | undefined;
  /** A lint is due, so a pull must wait. */
  isOutdated: boolean;
  readonly waitingPulls: Set<() => void>;
}

/** Gets diagnostics to the client: pushed, or held until it pulls them. Either way they come from the same lint. */
export class DiagnosticDelivery {
  private readonly outboxes = new Map<string, Outbox>();
  private resultCount = 0;

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly log: Log,
  ) {}

  /** Makes pulls wait for the next `deliver`, which gives them the typing delay too. */
  expect(uri: string): void {
    const outbox = this.outboxes.get(uri);
    if (outbox) outbox.isOutdated = true;
    else
      this.outboxes.set(uri, {
        items: [],
        resultId: undefined,
        serialised: undefined,
        isOutdated: true,
        waitingPulls: new Set(),
      });
  }

  deliver({ uri, version }: TextDocument, items: Diagnostic[]): void {
    const outbox = this.outboxes.get(uri);
    if (!outbox) return;
    const serialised = JSON.stringify([version, items]);
    const isNews = serialised !== outbox.serialised;
    if (isNews) Object.assign(outbox, { items, serialised, resultId: String(++this.resultCount) });
    const isAwaited = outbox.waitingPulls.size > 0;
    release(outbox);

    if (!isNews) return;
    if (!this.features.pullDiagnostics)
      this.log.guard(`report on ${uri}`, () => this.connection.sendDiagnostics({ uri, version, diagnostics: items }));
    else if (!isAwaited) this.log.guard(`report on ${uri}`, () => this.connection.languages.diagnostics.refresh());
  }

  async pull(params: DocumentDiagnosticParams, token: CancellationToken): Promise<DocumentDiagnosticReport> {
    const outbox = this.outboxes.get(params.textDocument.uri);
    if (!outbox) return { kind: DocumentDiagnosticReportKind.Full, items: [] };
    if (outbox.isOutdated) await nextDelivery(outbox, token);
    const { items, resultId } = outbox;
    return resultId !== undefined && resultId === params.previousResultId
      ? { kind: DocumentDiagnosticReportKind.Unchanged, resultId }
      : { kind: DocumentDiagnosticReportKind.Full, resultId, items };
  }

  closed(uri: string): void {
    const outbox = this.outboxes.get(uri);
    if (!outbox) return;
    this.outboxes.delete(uri);
    release(Object.assign(outbox, { items: [], resultId: undefined }));
    if (!this.features.pullDiagnostics)
      this.log.guard(`clear ${uri}`, () => this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }
}

async function nextDelivery({ waitingPulls }: Outbox, token: CancellationToken): Promise<void> {
  let wake = (): void => undefined;
  const delivery = new Promise<void>((resolve) => waitingPulls.add((wake = resolve)));
  try {
    await unlessCancelled(token, delivery);
  } finally {
    // A cancelled pull must not count as a listener, or the client would never hear of the delivery.
    waitingPulls.delete(wake);
  }
}

function release(outbox: Outbox): void {
  outbox.isOutdated = false;
  for (const wake of outbox.waitingPulls) wake();
  outbox.waitingPulls.clear();
}
