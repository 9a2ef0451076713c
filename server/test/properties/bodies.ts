import { loadBundledParser } from '../../src/project/grammar-files';
import { type ParsedFunction, parseFunction } from '../../src/syntax/function-source';
import type { FunctionOutline } from '../../src/syntax/outline';
import { outline } from '../../src/syntax/outliner';

let loading: ReturnType<typeof loadBundledParser> | undefined;

/** Every function of a text as it is written, with no macro expanded, whether or not a lint would parse it. */
export async function parseAll(text: string): Promise<{ definition: FunctionOutline; parsed: ParsedFunction }[]> {
  const parser = await (loading ??= loadBundledParser());
  const names = { macro: () => undefined, isTypeName: () => false };
  return outline(text).functions.map((definition) => ({
    definition,
    parsed: parseFunction(parser, text, definition, names),
  }));
}
