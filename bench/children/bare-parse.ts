// usage: bare-parse GRAMMAR LIST. Parses each file that the JSON list names, and does nothing with the trees.
import { readFileSync } from 'node:fs';
import { Language, Parser } from 'web-tree-sitter';

async function parseAll(grammar = '', list = ''): Promise<void> {
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(readFileSync(grammar)));
  const milliseconds = (JSON.parse(readFileSync(list, 'utf8')) as string[]).map((file) => {
    const text = readFileSync(file, 'utf8');
    const started = performance.now();
    parser.parse(text)?.delete();
    return performance.now() - started;
  });
  console.log(JSON.stringify(milliseconds));
}

void parseAll(process.argv[2], process.argv[3]);
