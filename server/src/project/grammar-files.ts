import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type CParser, loadParser } from '../syntax/parser';

/** Where grammars/ lies from this code: bundled into dist/, or run from source. */
const GRAMMAR_FOLDERS = ['../grammars', '../../../grammars'];

function readGrammarFile(name: string): Uint8Array {
  const file = GRAMMAR_FOLDERS.map((folder) => path.join(__dirname, folder, name)).find(existsSync);
  if (file === undefined) throw new Error(`grammars/${name} is missing: reinstall errlint, or run \`npm run build\``);
  return readFileSync(file);
}

export async function loadBundledParser(): Promise<CParser> {
  return loadParser({
    runtime: readGrammarFile('web-tree-sitter.wasm'),
    grammar: readGrammarFile('tree-sitter-c.wasm'),
  });
}
