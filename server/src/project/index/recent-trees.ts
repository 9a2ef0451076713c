import { type ParsedFunction, parseFunction } from '../../syntax/function-source';
import type { CParser } from '../../syntax/parser';
import type { OutlinedFile } from './outlined-file';
import type { SourceFunction } from './source-function';

/** A helper is summarised a few times in quick succession, if at all. Keeping every tree would only fill the heap. */
const MAX_TREES = 400;

/** Parses functions, and keeps the trees that were used last. */
export class RecentTrees {
  private readonly trees = new Map<SourceFunction, ParsedFunction>();

  constructor(private readonly parser: CParser) {}

  parse(definition: SourceFunction): ParsedFunction {
    const { trees } = this;
    const tree =
      trees.get(definition) ?? parseFunction(this.parser, definition.file.text, definition.outline, definition.scope);
    trees.delete(definition);
    trees.set(definition, tree);
    if (trees.size > MAX_TREES) trees.delete(trees.keys().next().value ?? definition);
    return tree;
  }

  /** Trees hold offsets, so none that reaches past a change is of use any more. */
  forgetFrom(file: OutlinedFile, offset: number): void {
    for (const definition of this.trees.keys())
      if (definition.file === file && definition.outline.end >= offset) this.trees.delete(definition);
  }
}
