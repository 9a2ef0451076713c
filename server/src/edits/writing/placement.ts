import type { Statement } from '../../syntax/ast';
import type { TextEdit } from '../fix';
import { type Code, layOut, layOutInline } from './code';
import type { FunctionView } from './function-view';
import { endOfLineAfter, indentAt, startOfLeadingComments } from './lines';

/** What is to be written around one statement, or in its place. */
export interface Placement {
  readonly before: Code[];
  readonly after: Code[];
  instead?: readonly Code[];
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** The edits for a placement, with braces for a body that has none. Undefined where none are surely valid. */
export function place(view: FunctionView, statement: Statement, placement: Placement): TextEdit[] | undefined {
  const parent = view.parentOf(statement);
  const isWhole = /^[;}]$/.test(view.tokenBefore(statement.end)?.text ?? '');
  if (!parent || !isWhole || view.statementOf(statement) !== statement) return undefined;
  if (placement.instead && view.hasDirective(statement)) return undefined;
  if (placement.after.length > 0 && !view.isSameArm(statement.start, statement.end)) return undefined;
  if (parent.kind !== 'block') return placeInNewBraces(view, statement, placement);
  if (view.text[parent.start] !== '{' || isBodyInOtherVariant(view, statement)) return undefined;
  const isFirstOnLine = startOfLeadingComments(view.text, statement.start) !== undefined;
  const indent = isFirstOnLine ? indentAt(view.text, statement.start) : undefined;
  return placeAt(view, statement, placement, indent);
}

/** As after an `else` that stands under `#ifdef`. */
function isBodyInOtherVariant(view: FunctionView, statement: Statement): boolean {
  let previous = view.tokenBefore(statement.start);
  if (previous?.kind !== 'directive') return false;
  while (previous?.kind === 'directive') previous = view.tokenBefore(previous.start);
  return previous?.text === 'else' || previous?.text === ')';
}

/** With no `indent`, the statement shares its line with others, and the new ones join them there. */
function placeAt(view: FunctionView, statement: Statement, placement: Placement, indent?: string): TextEdit[] {
  const { style, text } = view;
  const { before, after, instead } = placement;
  const separator = indent === undefined ? ' ' : style.lineBreak + indent;
  const written = (codes: readonly Code[]): string =>
    indent === undefined ? layOutInline(style, codes) : layOut(style, codes).join(separator);
  const lineEnd = indent === undefined ? undefined : endOfLineAfter(text, statement.end);
  // A comment that leads the line stays with its statement.
  const start = (indent === undefined ? undefined : startOfLeadingComments(text, statement.start)) ?? statement.start;
  const edits = before.length > 0 ? [insertion(start, written(before) + separator)] : [];
  if (instead) {
    // A comment at the end of the line is about the call, which is now in the first line that has a test.
    const comment = text.slice(statement.end, lineEnd ?? statement.end);
    const lines = indent === undefined ? [written(instead)] : layOut(style, instead);
    const commented = instead.findIndex((code) => typeof code !== 'string');
    const merged = lines.map((line, index) => (index === Math.max(commented, 0) ? line + comment : line));
    edits.push({ start: statement.start, end: lineEnd ?? statement.end, text: merged.join(separator) });
  }
  if (after.length > 0) edits.push(insertion(lineEnd ?? statement.end, separator + written(after)));
  // What shared the line must not look as if the new `if` guarded it.
  const next =
    indent !== undefined && lineEnd === undefined && (instead ?? after[0]) ? view.tokenAfter(statement.end) : undefined;
  if (next && text.slice(statement.end, next.start).trim() === '')
    edits.push({ start: statement.end, end: next.start, text: separator });
  return edits;
}

function placeInNewBraces(view: FunctionView, body: Statement, placement: Placement): TextEdit[] | undefined {
  const { text, style } = view;
  const [owner, header] = [view.parentOf(body), view.tokenBefore(body.start)];
  if (!owner || !header || header.kind === 'directive' || !view.isSameArm(body.start, body.end)) return undefined;
  const lineEnd = endOfLineAfter(text, body.end);
  const lead = startOfLeadingComments(text, body.start);
  const isOnOwnLine = lead !== undefined;
  if (lineEnd === undefined || (!isOnOwnLine && text.slice(header.end, body.start).trim() !== ''))
    return [insertion(body.start, '{ '), ...placeAt(view, body, placement), insertion(body.end, ' }')];

  const outer = indentAt(text, owner.start);
  const margin = style.braces === 'indented' ? outer + style.indent : outer;
  const inner = isOnOwnLine && margin === outer ? indentAt(text, body.start) : margin + style.indent;
  const isAttached = style.braces === 'attached';
  const headerEnd = isAttached ? header.end : (endOfLineAfter(text, header.end) ?? header.end);
  const indentStart = isOnOwnLine ? lead - indentAt(text, body.start).length : header.end;
  const next = view.tokenAfter(body.end);
  const continues = owner.kind === 'do' || (owner.kind === 'if' && owner.whenTrue === body && owner.whenFalse);
  const cuddles = isAttached && continues && next && text.slice(lineEnd, next.start).trim() === '';
  return [
    insertion(headerEnd, isAttached ? ' {' : `${style.lineBreak}${margin}{`),
    { start: indentStart, end: lead ?? body.start, text: isOnOwnLine ? inner : style.lineBreak + inner },
    ...placeAt(view, body, placement, inner),
    { start: lineEnd, end: cuddles ? next.start : lineEnd, text: `${style.lineBreak}${margin}}${cuddles ? ' ' : ''}` },
  ];
}
