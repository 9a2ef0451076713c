import path from 'node:path';
import type { Position } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readSource } from '../../server/src/project/read-source';
import { outline } from '../../server/src/syntax/outliner';
import type { LiveMemory } from '../children/live-memory';
import { Editor } from '../editor';
import { duration, median, megabytes, percentile, times } from '../figures';
import { type Bench, type Figure, type Row, sourcesBySize } from '../row';

const EDITED_FUNCTIONS = 50;
/** The second can change what callers know of the function, and so costs more. */
const STATEMENTS = { 'a plain statement': ' (void)0;', 'an unchecked call': ' chdir("/");' };
const SOAK_EDITS = 5000;
/** The first fifth fills whatever the server keeps by design. */
const SOAK_WARM_UP_EDITS = 1000;

interface Subject {
  readonly file: string;
  readonly title: string;
  /** Just inside the opening braces of functions from all over the file. */
  readonly places: readonly Position[];
}

function subjectOf(bench: Bench): Subject {
  const file = bench.file ?? sourcesBySize(bench).at(-1) ?? '';
  const document = TextDocument.create(file, 'c', 0, readSource(file).text);
  const { functions } = outline(document.getText());
  if (functions.length === 0) throw new Error(`${file} has no function to edit; choose another with --file`);
  const places = Array.from({ length: EDITED_FUNCTIONS }, (_, index) => {
    const edited = functions[Math.floor((index * functions.length) / EDITED_FUNCTIONS)];
    return document.positionAt((edited?.body.start ?? 0) + 1);
  });
  return { file, title: `${path.basename(file)} (${document.lineCount.toLocaleString('en')} lines)`, places };
}

/** Puts the statement in at each place and takes it out again. Gives the time of each edit. */
async function editAll(editor: Editor, places: readonly Position[], statement: string): Promise<number[]> {
  const latencies: number[] = [];
  for (const start of places) {
    const end = { line: start.line, character: start.character + statement.length };
    latencies.push(await editor.edit({ range: { start, end: start }, text: statement }));
    latencies.push(await editor.edit({ range: { start, end }, text: '' }));
  }
  return latencies;
}

export const editRow: Row = async (bench) => {
  const { programs, runs } = bench;
  const { file, title, places } = subjectOf(bench);
  // A parser's first parse is its slowest, and a server's would be long past.
  const parses = programs.run(programs.bareParse(Array<string>(runs + 1).fill(file))).stdout;
  const bare = median((JSON.parse(parses) as number[]).slice(1));
  return Editor.with(programs, file, async (editor) => {
    const figures: Figure[] = [];
    for (const [kind, statement] of Object.entries(STATEMENTS)) {
      const latencies = await editAll(editor, places, statement);
      const p95 = percentile(latencies, 0.95);
      figures.push({
        work: `an edit of ${title}: ${kind}`,
        ratio: `p95 ${times(p95, bare)} its bare parse`,
        measured: `p95 ${duration(p95)}, median ${duration(median(latencies))}, against ${duration(bare)}`,
      });
    }
    return figures;
  });
};

export const soakRow: Row = async (bench) => {
  const { file, title, places } = subjectOf(bench);
  return Editor.with(bench.programs, file, async (editor) => {
    let edits = 0;
    const memoryAfter = async (total: number): Promise<LiveMemory> => {
      // Never the same text twice, lest a cache by text hide a leak.
      while (edits < total) edits += (await editAll(editor, places, ` chdir("${edits}");`)).length;
      return editor.liveMemory();
    };
    const [early, late] = [await memoryAfter(SOAK_WARM_UP_EDITS), await memoryAfter(SOAK_EDITS)];
    const change = (part: keyof LiveMemory): string => `${megabytes(early[part])} to ${megabytes(late[part])}`;
    return [
      {
        work: `${edits} edits of ${title}`,
        ratio: `${times(late.heap + late.wasm, early.heap + early.wasm)} the heaps after ${SOAK_WARM_UP_EDITS}`,
        measured: `JavaScript ${change('heap')}; WebAssembly ${change('wasm')}; resident ${change('resident')}`,
      },
    ];
  });
};
