import path from 'node:path';
import { Editor } from '../editor';
import { duration, median, times } from '../figures';
import { SMALL_PROJECT } from '../generated-c';
import { type Row, scratchProject, sourcesBySize } from '../row';

/** One file of the folder, once the index is cached, beside the file of a small project. */
export const cachedRow: Row = async (bench) => {
  const { programs, runs } = bench;
  const sources = sourcesBySize(bench);
  const file = bench.file ?? sources[Math.floor(sources.length / 2)] ?? '';
  const smallFile = path.join(scratchProject(bench, SMALL_PROJECT), 'file0.c');

  const uncached = programs.run(programs.errlint('--no-cache', file));
  // The server always indexes the whole project, and so fills the cache.
  const opening = async (opened: string): Promise<number> => Editor.with(programs, opened, (_, ms) => ms);
  const firstOpening = await opening(file);
  const { named, small } = programs.race(runs, { named: programs.errlint(file), small: programs.errlint(smallFile) });
  if (named.digest !== uncached.digest) throw new Error('the cache changed the findings');

  const openings = { large: [] as number[], small: [] as number[] };
  for (let run = 0; run < runs; run++) {
    openings.large.push(await opening(file));
    openings.small.push(await opening(smallFile));
  }
  const [opened, smallOpened] = [median(openings.large), median(openings.small)];
  const name = path.relative(bench.folder, file);
  return [
    {
      work: `${name} named alone, index cached`,
      ratio: `${times(named.ms, small.ms)} a small project's file`,
      measured: `${duration(named.ms)} against ${duration(small.ms)}; uncached ${duration(uncached.ms)}`,
    },
    {
      work: `${name} opened, index cached`,
      ratio: `${times(opened, smallOpened)} a small project's file`,
      measured: `${duration(opened)} against ${duration(smallOpened)}; uncached ${duration(firstOpening)}`,
    },
  ];
};
