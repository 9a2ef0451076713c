import { describeError } from '../file-errors';
import type { Argument, ProjectDescription, Reply } from './messages';
import { WorkerThread } from './worker-thread';

/** What became of one item of a batch. */
export type Attempt<Item, Result> =
  { readonly item: Item; readonly result: Result } | { readonly item: Item; readonly causeOfDeath: string };

type BatchMethod = 'scan' | 'lint';
type Attempts<Name extends BatchMethod> = Attempt<Argument<Name>[number], Reply<Name>[number]>[];

/** A worker thread that is replaced when it dies, by one that has been told all that it had. */
export class Lane {
  private thread: WorkerThread | undefined;
  private project: ProjectDescription | undefined;
  private exports: Argument<'learn'> | undefined;
  private hasOpened = false;
  private hasLearnt = false;
  private hasGivenUp = false;

  constructor(
    private readonly script: string,
    private readonly onNotice: (message: string) => void,
  ) {
    // At once, so that it loads while the project is being listed.
    this.thread = this.start();
  }

  /** False once a worker has failed to start. */
  get isUsable(): boolean {
    return !this.hasGivenUp;
  }

  open(project: ProjectDescription): void {
    [this.project, this.exports, this.hasOpened] = [project, undefined, false];
  }

  learn(exports: Argument<'learn'>): void {
    [this.exports, this.hasLearnt] = [exports, false];
  }

  /** A batch that kills its worker is tried again item by item. Items are left out if no worker will start. */
  async attempt<Name extends BatchMethod>(method: Name, batch: Argument<Name>): Promise<Attempts<Name>> {
    const thread = await this.briefedThread();
    if (!thread) return [];
    const items: readonly Argument<Name>[number][] = batch;
    try {
      const results: readonly Reply<Name>[number][] = await thread.call(method, batch);
      return items.map((item, index) => ({ item, result: results[index] }));
    } catch (error) {
      this.thread = undefined;
      const causeOfDeath = describeError(error);
      if (items.length === 1) return items.map((item) => ({ item, causeOfDeath }));
      this.onNotice(`a worker thread died, and its files were tried again: ${causeOfDeath}`);
      const attempts: Attempts<Name> = [];
      for (const item of items) attempts.push(...(await this.attempt(method, [item] as Argument<Name>)));
      return attempts;
    }
  }

  async stop(): Promise<void> {
    await this.thread?.stop();
  }

  private async briefedThread(): Promise<WorkerThread | undefined> {
    const thread = this.hasGivenUp ? undefined : (this.thread ??= this.start());
    if (!thread) return undefined;
    try {
      if (this.project && !this.hasOpened) await thread.call('open', this.project);
      if (this.exports && !this.hasLearnt) await thread.call('learn', this.exports);
      this.hasOpened = this.hasLearnt = true;
      return thread;
    } catch (error) {
      this.giveUp(error);
      return undefined;
    }
  }

  private start(): WorkerThread | undefined {
    this.hasOpened = this.hasLearnt = false;
    try {
      return new WorkerThread(this.script);
    } catch (error) {
      this.giveUp(error);
      return undefined;
    }
  }

  private giveUp(error: unknown): void {
    this.hasGivenUp = true;
    this.onNotice(`a worker thread did not start, so the run went on without it: ${describeError(error)}`);
  }
}
