import type { CallSite } from '../../flow/graph/instructions';
import type { Statement } from '../../syntax/ast';
import type { Span } from '../../text/span';
import type { Code } from './code';
import type { Draft } from './draft';
import type { FunctionView } from './function-view';
import { endOfLineAfter, indentAt, startsLine } from './lines';
import { declared } from './result-type';

const ERRNO_COPY = /\bint\s+((?=\w*errno)\w*(?:sav|old|orig|prev)\w*)\s*=\s*errno\s*;/;

/** `wanted`, numbered if that would clash with or hide a name in the block of `statement`. */
export function freshName(view: FunctionView, wanted: string, statement: Statement): string {
  const block = view.blocksAround(statement)[0] ?? view.flow.body;
  return numbered(view, wanted, statement, new Set(view.tokensIn(block).map(({ text }) => text)));
}

/** The same for a variable in a new block at `statement`, which the names of other blocks do not concern. */
export function innerName(view: FunctionView, wanted: string, statement: Statement): string {
  return numbered(view, wanted, statement, new Set());
}

function numbered(view: FunctionView, wanted: string, statement: Statement, words: ReadonlySet<string>): string {
  const { outline, scope } = view.context;
  const isTaken = (name: string): boolean =>
    words.has(name) ||
    view.typeOf(name, statement) !== undefined ||
    outline.declarations.has(name) ||
    scope.definesMacro(name);
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

/** A name for the result of a call that no other call's fix will choose, so that the fixes can be applied together. */
export function resultName(view: FunctionView, site: CallSite, statement: Statement): string {
  const earlier = view.flow.graph.calls.filter(
    ({ name, node, holder }) => name === site.name && !holder && node.start < site.node.start,
  );
  return freshName(view, `${site.name ?? 'call'}_result${earlier.length > 0 ? earlier.length + 1 : ''}`, statement);
}

/** What the file calls its copies of errno, unless that name is about one particular error. */
export function errnoCopyName({ text }: FunctionView): string {
  return ERRNO_COPY.exec(text)?.[1] ?? 'saved_errno';
}

export interface NewVariable {
  readonly name: string;
  /** `int` unless given. */
  readonly type?: string;
  readonly value: string;
  /** Another fix may bring the same name into this block. Declared at its top, the two share one declaration. */
  readonly isContested: boolean;
}

/** The statement that gives a new variable its value just before `statement`. It is declared there if C allows that. */
export function defineVariable(
  draft: Draft,
  statement: Statement,
  { name, type = 'int', value, isContested }: NewVariable,
): Code {
  const { view } = draft;
  const earlier = view.statementsBefore(statement);
  const isAmongDeclarations = earlier.every(({ kind }) => kind === 'declaration');
  // A label cannot stand on a declaration, and a jump must not pass an initialiser.
  const hasLabels = view.siblingsOf(statement).some(({ kind }) => kind === 'label' || kind === 'case');
  const canShare = isContested && statement.kind !== 'declaration' && view.parentOf(statement)?.kind === 'block';
  if (isAmongDeclarations ? !canShare : !(view.isC89 || hasLabels || isContested))
    return `${declared(type, name)} = ${value};`;
  declareAtTop(draft, statement, `${declared(type, name)};`);
  return `${name} = ${value};`;
}

export function declareAtTop(draft: Draft, user: Statement, declaration: string): void {
  const { view } = draft;
  const { text, style } = view;
  const block = view.blocksAround(user).find((outer) => view.parentOf(outer)?.kind !== 'switch') ?? view.flow.body;
  const firstStatement = block.statements.findIndex(({ kind }) => kind !== 'declaration');
  const last: Span | undefined = block.statements
    .slice(0, firstStatement)
    .findLast(({ end, macro }) => !macro && view.isSameArm(end, block.start));
  const anchor = last?.end ?? block.start + 1;
  const lineEnd = endOfLineAfter(text, anchor);
  const model = last ?? block.statements.find(({ kind, start }) => kind !== 'label' && startsLine(text, start));
  if (lineEnd === undefined || !model) draft.insert(anchor, ` ${declaration}`);
  else draft.insert(lineEnd, style.lineBreak + indentAt(text, model.start) + declaration);
}
