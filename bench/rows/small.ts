import path from 'node:path';
import { duration, times } from '../figures';
import { SMALL_PROJECT } from '../generated-c';
import { type Row, scratchProject } from '../row';

/** Runs this short are cheap, and noisy. */
const RUNS_FACTOR = 5;

export const smallRow: Row = (bench) => {
  const { programs, runs } = bench;
  const { idle, small } = programs.race(runs * RUNS_FACTOR, {
    idle: programs.idleNode,
    small: programs.errlint(path.join(scratchProject(bench, SMALL_PROJECT), 'file0.c')),
  });
  return [
    {
      work: 'one small file',
      ratio: `${times(small.ms, idle.ms)} \`node -e 0\``,
      measured: `${duration(small.ms)} against ${duration(idle.ms)}`,
    },
  ];
};
