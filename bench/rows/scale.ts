import { duration, times } from '../figures';
import { generatedProject, type Shape } from '../generated-c';
import type { Program } from '../programs';
import { type Row, scratchProject } from '../row';

const CASES: readonly { readonly name: string; readonly grows: keyof Shape; readonly shape: Shape }[] = [
  { name: 'files', grows: 'files', shape: { files: 100, functions: 2, blocks: 1 } },
  { name: 'functions in a file', grows: 'functions', shape: { files: 1, functions: 200, blocks: 1 } },
  { name: 'length of a function', grows: 'blocks', shape: { files: 1, functions: 4, blocks: 25 } },
];

interface Output {
  readonly findings: readonly unknown[];
  readonly summary: { readonly skippedFunctions: number };
}

export const scaleRow: Row = (bench) => {
  const { programs, runs } = bench;
  const lintOf = (shape: Shape): Program => {
    const program = programs.errlint('--no-cache', '--jobs=1', scratchProject(bench, generatedProject(shape)));
    // Giving up at a limit would pass for speed.
    const { findings, summary } = JSON.parse(programs.run(program).stdout) as Output;
    if (summary.skippedFunctions > 0 || findings.length < shape.files * shape.functions)
      throw new Error(`not all of ${JSON.stringify(shape)} was analysed`);
    return program;
  };
  const least = lintOf({ files: 1, functions: 1, blocks: 1 });
  return CASES.map(({ name, grows, shape }) => {
    const { startUp, base, tenfold } = programs.race(runs, {
      startUp: least,
      base: lintOf(shape),
      tenfold: lintOf({ ...shape, [grows]: shape[grows] * 10 }),
    });
    return {
      work: `ten times the ${name}`,
      ratio: `${times(tenfold.ms - startUp.ms, base.ms - startUp.ms)} the time, less start-up`,
      measured: `${duration(tenfold.ms)} against ${duration(base.ms)}; start-up ${duration(startUp.ms)}`,
    };
  });
};
