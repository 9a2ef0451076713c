/** The part of a language client that starts and ends its server. */
export interface ServerClient {
  start(): Promise<void>;
  dispose(): Promise<void>;
}

/** Starts and stops the server one step at a time, so that two never run at once. */
export class ServerLifecycle<Client extends ServerClient = ServerClient> {
  private client: Client | undefined;
  private lastStep: Promise<void> = Promise.resolve();
  private waitingRestart: Promise<void> | undefined;
  private isStopped = false;

  constructor(
    private readonly createClient: () => Client,
    private readonly onFailure: (action: 'start' | 'stop', error: unknown) => void,
  ) {}

  /** Starts a fresh server. Requests that arrive during a restart are folded into one more. */
  restart(): Promise<void> {
    this.waitingRestart ??= this.enqueue(async () => {
      this.waitingRestart = undefined;
      await this.stopClient();
      if (!this.isStopped) await this.startClient();
    });
    return this.waitingRestart;
  }

  /** The client, once any start or stop that is under way has ended. */
  async current(): Promise<Client | undefined> {
    await this.lastStep;
    return this.client;
  }

  /** Stops the server for good. */
  stop(): Promise<void> {
    this.isStopped = true;
    return this.enqueue(() => this.stopClient());
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.lastStep = this.lastStep.then(step);
    return this.lastStep;
  }

  private async startClient(): Promise<void> {
    try {
      this.client = this.createClient();
      await this.client.start();
    } catch (error) {
      this.onFailure('start', error);
    }
  }

  private async stopClient(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      // A hung or crashed server is the usual reason for a restart, and must not prevent it.
      this.onFailure('stop', error);
    }
  }
}
