import type { Span } from '../text/span';
import { Lexer } from './lexer';
import type { FunctionOutline, Outline } from './outline';
import { outline } from './outliner';

/** A change that lies inside one function's body, and leaves the rest of the outline as it was. */
export interface BodyEdit {
  readonly edited: FunctionOutline;
  /** Where the changed stretch ends in the old text. */
  readonly end: number;
  readonly growth: number;
}

const CHUNK = 4096;

/** How many characters two texts share from one end. Whole chunks compare far quicker than characters. */
function sharedLength(limit: number, isEqual: (from: number, length: number) => boolean): number {
  let shared = 0;
  for (const step of [CHUNK, 64, 1]) while (shared + step <= limit && isEqual(shared, step)) shared += step;
  return shared;
}

function directivesIn(text: string, { start, end }: Span): (Span & { text: string })[] {
  const lexer = new Lexer(text.slice(start, end));
  const directives: (Span & { text: string })[] = [];
  for (let token = lexer.nextBraceOrDirective(); token; token = lexer.nextBraceOrDirective())
    if (token.kind === 'directive')
      directives.push({ start: start + token.start, end: start + token.end, text: token.text });
  return directives;
}

export function findBodyEdit(before: string, after: string, { functions }: Outline): BodyEdit | undefined {
  const shorter = Math.min(before.length, after.length);
  const start = sharedLength(
    shorter,
    (from, length) => before.slice(from, from + length) === after.slice(from, from + length),
  );
  const tail = (text: string, from: number, length: number): string =>
    text.slice(text.length - from - length, text.length - from);
  const end =
    before.length -
    sharedLength(shorter - start, (from, length) => tail(before, from, length) === tail(after, from, length));
  const edited = functions.find(({ body }) => body.start < start && end < body.end);
  // Where braces do not pair up, the outline is read by other rules, and one function can change that for all.
  if (!edited || functions.some(({ isBroken }) => isBroken)) return undefined;

  const growth = after.length - before.length;
  const newBody = { start: edited.body.start, end: edited.body.end + growth };
  const [old, fresh] = [directivesIn(before, edited.body), directivesIn(after, newBody)];
  const keepsDirectives =
    old.length === fresh.length &&
    old.every(
      (directive, index) => (directive.end < start || directive.start > end) && directive.text === fresh[index]?.text,
    );
  const probe = `f()${after.slice(newBody.start, newBody.end)}`;
  const [only, ...others] = outline(probe).functions;
  const isWhole = only !== undefined && !only.isBroken && only.end === probe.length && others.length === 0;
  return keepsDirectives && isWhole ? { edited, end, growth } : undefined;
}

function offsetAfter({ end, growth }: BodyEdit, offset: number): number {
  return offset >= end ? offset + growth : offset;
}

const spansByOutline = new WeakMap<Outline, readonly { start: number; end: number }[]>();

function spansOf({ functions, macros, declarations, includes }: Outline): Span[] {
  return [
    ...new Set<Span>([
      ...functions.flatMap((definition) => [definition, definition.nameSpan, definition.body, ...definition.header]),
      ...[...macros.values()].flat().map(({ directive }) => directive),
      ...[...declarations.values()].flat().flatMap((declaration) => [declaration, ...declaration.tokens]),
      ...includes,
    ]),
  ];
}

/** Moves the outline's spans in place, which takes a millisecond where a new outline of a large file takes a hundred. */
export function shiftOutline(target: Outline, edit: BodyEdit): void {
  let spans = spansByOutline.get(target);
  if (!spans) spansByOutline.set(target, (spans = spansOf(target)));
  for (const span of spans) {
    span.start = offsetAfter(edit, span.start);
    span.end = offsetAfter(edit, span.end);
  }
}
