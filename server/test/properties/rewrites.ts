import { applyEdits } from '../../src/edits/apply';
import type { TextEdit } from '../../src/edits/fix';
import type { AnyNode } from '../../src/syntax/ast';
import { tokenize } from '../../src/syntax/lexer';
import type { FunctionOutline } from '../../src/syntax/outline';
import { descendantsOf } from '../../src/syntax/walk';
import { isMacroName } from '../../src/syntax/words';
import { seeded } from '../support/random';
import { parseAll } from './bodies';

/** Changes to a file that leave what it does as it was. */
export const REWRITES = {
  'joining lines': (text: string) => respaced(text, [' ']),
  'breaking lines': (text: string) => respaced(text, [' ', '\t', '\n', '\r\n    ', ' \\\n']),
  'adding comments': (text: string) => commented(text),
  'renaming variables': (text: string) => editFunctions(text, renamings),
  'inverting each if': (text: string) => editFunctions(text, inversions),
};

/** Replaces the blanks between tokens. Comments stay, and so do line breaks that end a directive or a macro call. */
function respaced(text: string, blanks: readonly string[]): string {
  const random = seeded(3);
  const tokens = tokenize(text);
  const edits = tokens.slice(1).flatMap((next, index) => {
    const previous = tokens[index];
    const gap = text.slice(previous.end, next.start);
    const mayStartStatement = next.kind === 'word' || (next.text === '*' && gap.includes('\n'));
    const endsMacro = mayStartStatement && (previous.text === ')' || isMacroName(previous.text));
    const isFree = /^\s+$/.test(gap) && previous.kind !== 'directive' && next.kind !== 'directive' && !endsMacro;
    return isFree ? [{ start: previous.end, end: next.start, text: random.pick(blanks) }] : [];
  });
  return applyEdits(text, edits);
}

function commented(text: string): string {
  const random = seeded(5);
  const comments = [' /* } */', ' /* errno = 0; */', ' /* " */', " /* it's ( */"];
  const edits = tokenize(text)
    .filter(({ kind }) => kind !== 'directive' && random.below(4) === 0)
    .map(({ end }) => ({ start: end, end, text: random.pick(comments) }));
  return applyEdits(text, edits);
}

type FunctionEditor = (text: string, definition: FunctionOutline, nodes: readonly AnyNode[]) => TextEdit[];

/** Leaves out the functions with directives inside, whose tree is not all of their text. */
async function editFunctions(text: string, editsOf: FunctionEditor): Promise<string> {
  const edits = (await parseAll(text)).flatMap(({ definition, parsed }) =>
    'cause' in parsed || text.slice(definition.start, definition.end).includes('#')
      ? []
      : editsOf(text, definition, descendantsOf(parsed.bodies[0])),
  );
  return applyEdits(text, edits);
}

/** Gives the local variables new names, but for errno, names that state an intent, and those that a macro uses. */
function renamings(text: string, { body }: FunctionOutline, nodes: readonly AnyNode[]): TextEdit[] {
  const directives = tokenize(text).filter(({ kind }) => kind === 'directive');
  const locals = nodes
    .flatMap((node) => (node.kind === 'declaration' && node.storage === 'automatic' ? node.declarators : []))
    .filter(
      ({ name, isFunction }) => !isFunction && !/^errno$|^_+$|unused|ignor|dummy|discard|verbose|version/.test(name),
    )
    .map(({ name }) => name)
    .filter((name) => !directives.some((directive) => new RegExp(`define.*\\b${name}\\b`, 's').test(directive.text)));
  return tokenize(text, body.start, body.end).flatMap(({ text: word, start, end }, index, tokens) =>
    locals.includes(word) && !/^(?:\.|->|struct|goto)$/.test(tokens[index - 1].text)
      ? [{ start, end, text: `v${locals.indexOf(word)}_` }]
      : [],
  );
}

/** `if (c) A else B` becomes `if (!(c)) { B } else { A }`, for each `if` that is inside no other. */
function inversions(text: string, _: FunctionOutline, nodes: readonly AnyNode[]): TextEdit[] {
  const edits: TextEdit[] = [];
  const source = (node: AnyNode | undefined): string => (node ? text.slice(node.start, node.end) : '');
  for (const node of nodes) {
    if (node.kind !== 'if' || !source(node).startsWith('if') || node.start < (edits.at(-1)?.end ?? 0)) continue;
    const condition = text.slice(node.start + 'if'.length, node.whenTrue.start);
    const inverted = `if (!${condition}) { ${source(node.whenFalse)} } else { ${source(node.whenTrue)} }`;
    edits.push({ start: node.start, end: node.end, text: inverted });
  }
  return edits;
}
