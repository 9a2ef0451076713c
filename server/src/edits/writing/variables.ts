import type { Statement } from '../../syntax/ast';
import type { Span } from '../../text/span';
import type { Code } from './code';
import type { Draft } from './draft';
import type { FunctionView } from './function-view';
import { endOfLineAfter, indentAt, startsLine } from './lines';

const ERRNO_COPY = /\bint\s+(\w*errno\w*)\s*=\s*errno\s*;/;

/** `wanted`, numbered if that would clash with or hide a name in the block of `statement`. */
export function freshName(view: FunctionView, wanted: string, statement: Statement): string {
  const { outline, scope } = view.context;
  const block = view.blocksAround(statement)[0] ?? view.flow.body;
  const words = new Set(view.tokensIn(block).map(({ text }) => text));
  const isTaken = (name: string): boolean =>
    words.has(name) ||
    view.typeOf(name, statement) !== undefined ||
    outline.declarations.has(name) ||
    scope.definesMacro(name);
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

/** What the file calls its copies of errno. */
export function errnoCopyName({ text }: FunctionView): string {
  return ERRNO_COPY.exec(text)?.[1] ?? 'saved_errno';
}

export interface NewVariable {
  readonly name: string;
  readonly value: string;
  /** Another fix may bring the same name into this block. Declared at its top, the two share one declaration. */
  readonly isContested: boolean;
}

/** The statement that gives a new `int` its value just before `statement`. It is declared there if C allows that. */
export function defineInt(draft: Draft, statement: Statement, { name, value, isContested }: NewVariable): Code {
  const { view } = draft;
  const earlier = view.statementsBefore(statement);
  const isAmongDeclarations = earlier.every(({ kind }) => kind === 'declaration');
  // A label cannot stand on a declaration, and a jump must not pass an initialiser.
  const hasLabels = view.siblingsOf(statement).some(({ kind }) => kind === 'label' || kind === 'case');
  if (isAmongDeclarations || !(view.isC89 || hasLabels || isContested)) return `int ${name} = ${value};`;
  declareAtTop(draft, statement, `int ${name};`);
  return `${name} = ${value};`;
}

function declareAtTop(draft: Draft, user: Statement, declaration: string): void {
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
