import { Worker } from 'node:worker_threads';
import type { Argument, Method, Reply, Request } from './messages';

/** Trees and states die young. With V8's 48 MB many of them would be copied, and then promoted, first. */
const YOUNG_GENERATION_MB = 192;
/** The main thread's stack, less what Node.js keeps back in a worker, so that both meet the same limits. */
const STACK_MB = (984 + 192) / 1024;

/** One worker, which is asked one thing at a time. */
export class WorkerThread {
  private readonly worker: Worker;
  private pending: { resolve(reply: unknown): void; reject(cause: Error): void } | undefined;
  private causeOfDeath: Error | undefined;

  constructor(script: string) {
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB, stackSizeMb: STACK_MB };
    this.worker = new Worker(script, { resourceLimits })
      .on('message', (reply) => this.pending?.resolve(reply))
      .on('error', (error) => (this.causeOfDeath ??= error))
      .on('exit', (status) => {
        this.causeOfDeath ??= new Error(`it exited with status ${status}`);
        this.pending?.reject(this.causeOfDeath);
      });
  }

  /** Rejects only if the worker has died. */
  async call<Name extends Method>(method: Name, argument: Argument<Name>): Promise<Reply<Name>> {
    if (this.causeOfDeath) throw this.causeOfDeath;
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      this.worker.postMessage({ method, argument } satisfies Request<Name>);
    });
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
