import type { Statement } from '../../syntax/ast';
import type { Span } from '../../text/span';
import type { Fix, TextEdit } from '../fix';
import { callCode, type Code } from './code';
import type { FunctionView } from './function-view';
import { includeEdits } from './includes';
import { lineRemoval } from './lines';
import { place, type Placement } from './placement';

/** A fix being written. If any part of it has no valid place, there is no fix. */
export class Draft {
  private readonly edits: TextEdit[] = [];
  private readonly placements = new Map<Statement, Placement>();
  private readonly headers = new Set<string>();

  constructor(readonly view: FunctionView) {}

  call(name: string, ...values: string[]): string {
    return callCode(this.view.style, name, ...values);
  }

  include(...headers: string[]): this {
    for (const header of headers) this.headers.add(header);
    return this;
  }

  replace({ start, end }: Span, text: string): this {
    this.edits.push({ start, end, text });
    return this;
  }

  insert(offset: number, text: string): this {
    return this.replace({ start: offset, end: offset }, text);
  }

  /** Takes a statement out of a block, and its line with it unless something else stands there. */
  remove(statement: Statement): this {
    return this.replace(lineRemoval(this.view.text, statement), '');
  }

  before(statement: Statement, ...codes: Code[]): this {
    this.placementOf(statement).before.push(...codes);
    return this;
  }

  after(statement: Statement, ...codes: Code[]): this {
    this.placementOf(statement).after.push(...codes);
    return this;
  }

  instead(statement: Statement, ...codes: Code[]): this {
    this.placementOf(statement).instead = codes;
    return this;
  }

  /** The fix, or none. */
  finish(description: Omit<Fix, 'edits'>): Fix[] {
    const { view } = this;
    const edits = includeEdits(view.context, this.headers, view.source.start);
    for (const [statement, placement] of this.placements) {
      const placed = place(view, statement, placement);
      if (!placed) return [];
      edits.push(...placed);
    }
    const joined = joinTouching([...edits, ...this.edits].filter((edit) => view.textOf(edit) !== edit.text));
    return joined && joined.length > 0 ? [{ ...description, edits: joined }] : [];
  }

  private placementOf(statement: Statement): Placement {
    let placement = this.placements.get(statement);
    if (!placement) this.placements.set(statement, (placement = { before: [], after: [] }));
    return placement;
  }
}

/** Editors disagree on the order of edits at one offset, so those become one. Undefined if edits overlap. */
export function joinTouching(edits: TextEdit[]): TextEdit[] | undefined {
  const joined: TextEdit[] = [];
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (!last || last.end < edit.start) joined.push(edit);
    else if (last.end > edit.start) return undefined;
    else joined.splice(-1, 1, { start: last.start, end: edit.end, text: last.text + edit.text });
  }
  return joined;
}
