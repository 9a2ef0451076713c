import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { describe, it } from 'mocha';
import { ServerLifecycle } from '../src/server-lifecycle';

/** A lifecycle of numbered clients that record each step, and fail at the one named. */
function recordedLifecycle(failingStep?: string): { lifecycle: ServerLifecycle; steps: string[] } {
  const steps: string[] = [];
  const perform = async (step: string): Promise<void> => {
    await setImmediate();
    if (step === failingStep) throw new Error(step);
    steps.push(step);
  };
  let clients = 0;
  const lifecycle = new ServerLifecycle(
    () => {
      const number = ++clients;
      return { start: () => perform(`start ${number}`), dispose: () => perform(`stop ${number}`) };
    },
    (action) => steps.push(`failed to ${action}`),
  );
  return { lifecycle, steps };
}

describe('ServerLifecycle', () => {
  it('folds the restarts that arrive during one into a single follow-up', async () => {
    const { lifecycle, steps } = recordedLifecycle();
    const first = lifecycle.restart();
    await setImmediate();
    await Promise.all([first, lifecycle.restart(), lifecycle.restart(), lifecycle.restart()]);
    assert.deepEqual(steps, ['start 1', 'stop 1', 'start 2']);
  });

  it('restarts a server that failed to start', async () => {
    const { lifecycle, steps } = recordedLifecycle('start 1');
    await lifecycle.restart();
    await lifecycle.restart();
    assert.deepEqual(steps, ['failed to start', 'stop 1', 'start 2']);
  });

  it('restarts a server that will not stop', async () => {
    const { lifecycle, steps } = recordedLifecycle('stop 1');
    await lifecycle.restart();
    await lifecycle.restart();
    assert.deepEqual(steps, ['start 1', 'failed to stop', 'start 2']);
  });

  it('leaves nothing running when it is stopped with a restart waiting', async () => {
    const { lifecycle, steps } = recordedLifecycle();
    await lifecycle.restart();
    await Promise.all([lifecycle.restart(), lifecycle.stop()]);
    assert.deepEqual(steps, ['start 1', 'stop 1']);
  });
});
