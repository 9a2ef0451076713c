import type { ConfiguredTarget } from '../configure-targets';
import type { Outcome } from '../run';
import type { KnownExports } from '../source-files';
import type { Problem, Target } from '../targets';
import { Lane } from './lane';
import type { ProjectDescription } from './messages';
import { cutEvenly, WorkShares } from './work-shares';

/** Files to a message: enough that a worker seldom waits for the main thread. */
const SCAN_BATCH = 64;
const LINT_BATCH = 16;

/**
 * Lints projects on worker threads. The general pool libraries hand a task to any idle worker, while here each worker
 * holds a project, must hear what the others have indexed, and is quickest on the files that it indexed itself.
 */
export class Pool {
  private readonly lanes: readonly Lane[];
  private readonly notices = new Set<string>();

  constructor(script: string, size: number) {
    this.lanes = Array.from({ length: size }, () => new Lane(script, (message) => this.notices.add(message)));
  }

  get problems(): Problem[] {
    return [...this.notices].map((message) => ({ level: 'notice', label: '--jobs', message }));
  }

  /** `onOutcome` hears of every target, unless no worker will start. */
  async lint(
    project: ProjectDescription,
    cached: KnownExports | undefined,
    targets: readonly ConfiguredTarget[],
    onOutcome: (target: ConfiguredTarget, outcome: Outcome) => void,
  ): Promise<void> {
    const shares = cutEvenly(targets, this.lanes.length);
    for (const lane of this.lanes) lane.open(project);
    const exports = await this.gatherExports(project.paths, cached, shares);
    for (const lane of this.lanes) lane.learn(exports);

    await this.distribute(shares, LINT_BATCH, async (lane, batch) => {
      for (const [index, attempt] of (await lane.attempt('lint', batch.map(plainTarget))).entries()) {
        const target = batch[index];
        if (target) onOutcome(target, 'result' in attempt ? attempt.result : deathOn(target, attempt.causeOfDeath));
      }
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.lanes.map((lane) => lane.stop()));
  }

  /** Has each source file that the cache does not know read once, where possible by the worker that will lint it. */
  private async gatherExports(
    paths: readonly string[],
    cached: KnownExports | undefined,
    targetShares: readonly (readonly Target[])[],
  ): Promise<Map<string, readonly string[]>> {
    const exports = new Map<string, readonly string[]>();
    const unknown = new Set<string>();
    for (const path of paths.filter((listed) => !listed.endsWith('.h'))) {
      const names = cached?.recall(path);
      if (names) exports.set(path, names);
      else unknown.add(path);
    }
    const own = targetShares.map((share) => share.map(({ path }) => path).filter((path) => unknown.delete(path)));
    const shares = cutEvenly([...unknown], own.length).map((others, index) => [...(own[index] ?? []), ...others]);

    await this.distribute(shares, SCAN_BATCH, async (lane, batch) => {
      for (const attempt of await lane.attempt('scan', batch)) {
        const names = 'result' in attempt ? attempt.result : undefined;
        // An entry even for a file that killed its worker, or each of the others would read it in turn.
        exports.set(attempt.item, names ?? []);
        if (names) cached?.remember?.(attempt.item, names);
        if ('causeOfDeath' in attempt)
          this.notices.add(`a worker thread died while indexing ${attempt.item}: ${attempt.causeOfDeath}`);
      }
    });
    cached?.save?.();
    return exports;
  }

  private async distribute<Item>(
    shares: readonly (readonly Item[])[],
    batchSize: number,
    work: (lane: Lane, batch: readonly Item[]) => Promise<void>,
  ): Promise<void> {
    const queue = new WorkShares(shares);
    await Promise.all(
      this.lanes.map(async (lane, index) => {
        while (lane.isUsable) {
          const batch = queue.take(index, batchSize);
          if (batch.length === 0) return;
          await work(lane, batch);
        }
      }),
    );
  }
}

function plainTarget({ path, label, root, isNamed, isSweptUp, earlierText }: Target): Target {
  return { path, label, root, isNamed, isSweptUp, earlierText };
}

function deathOn({ label }: Target, cause: string): Outcome {
  return { problem: { level: 'error', label, message: `internal error: its worker thread died: ${cause}` } };
}
