import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { discoverSources } from '../../server/src/project/discovery';
import { findProjectRoot } from '../../server/src/project/root';
import { duration, megabytes, times } from '../figures';
import { type Row, sourcesBySize } from '../row';

/** Debian and Ubuntu put the version in the name. */
const TIDY_NAMES = [...Array.from({ length: 16 }, (_, age) => `clang-tidy-${30 - age}`), 'clang-tidy'];

export const folderRow: Row = ({ folder, files, runs, programs }) => {
  const { bare, one, two } = programs.race(runs, {
    bare: programs.withPeakMemory(programs.bareParse(files)),
    one: programs.withPeakMemory(programs.errlint('--no-cache', '--jobs=1', folder)),
    two: programs.withPeakMemory(programs.errlint('--no-cache', '--jobs=2', folder)),
  });
  if (one.digest !== two.digest || one.digest.includes(',')) throw new Error('the runs did not all print the same');
  return [
    {
      work: 'the folder, one job',
      ratio: `${times(one.ms, bare.ms)} a bare parse`,
      measured: `${duration(one.ms)} against ${duration(bare.ms)}`,
    },
    {
      work: 'the folder, two jobs',
      ratio: `${times(one.ms, two.ms)} as fast as one job`,
      measured: `${duration(two.ms)}, with identical output`,
    },
    {
      work: 'peak memory, one job',
      ratio: `${times(one.peakBytes, bare.peakBytes)} a bare parse`,
      measured: `${megabytes(one.peakBytes)} against ${megabytes(bare.peakBytes)}; two jobs ${megabytes(two.peakBytes)}`,
    },
  ];
};

/** One plain run, for a tree that is too large to lint again and again. */
export const memoryRow: Row = ({ folder, programs }) => {
  const idle = programs.run(programs.withPeakMemory(programs.idleNode));
  const { ms, peakBytes } = programs.run(programs.withPeakMemory(programs.errlint('--no-cache', folder)));
  return [
    {
      work: 'peak memory, default jobs',
      ratio: `${times(peakBytes, idle.peakBytes)} \`node -e 0\``,
      measured: `${megabytes(peakBytes)}, in ${duration(ms)}`,
    },
  ];
};

export const tidyRow: Row = (bench) => {
  const { folder, runs, programs } = bench;
  const work = 'the folder, one job';
  const command = TIDY_NAMES.find((name) => spawnSync(name, ['--version']).status === 0);
  if (command === undefined) return [{ work, ratio: 'not measured', measured: 'clang-tidy is not installed' }];

  // With no build, every folder of headers is searched, though after the system's.
  const headers = discoverSources(findProjectRoot(folder)).files.filter((file) => file.endsWith('.h'));
  const includes = [...new Set(headers.map((file) => `-idirafter${path.dirname(file)}`))];
  const options = ['--quiet', '--config={Checks: "-*,cert-err33-c"}'];
  const { tidy, one } = programs.race(runs, {
    // A file that does not compile gives status 1.
    tidy: { argv: [command, ...options, ...sourcesBySize(bench), '--', ...includes], lastGoodStatus: 1 },
    one: programs.errlint('--no-cache', '--jobs=1', folder),
  });
  return [
    {
      work,
      ratio: `${times(tidy.ms, one.ms)} as fast as cert-err33-c`,
      measured: `${duration(one.ms)} against ${duration(tidy.ms)} (${command})`,
    },
  ];
};
