import type { Declaration, Declarator, Statement } from '../../syntax/ast';
import type { Code } from './code';
import type { Draft } from './draft';
import { callsIn, isRepeatable, mentions, rootName } from './expressions';

/**
 * Runs `codes` in the middle of some declarations, by putting them after the last and turning the initialisers that
 * must wait into assignments. They run just `after` the pivot's initialiser, or just ahead of it, which moves `with`
 * the others. False if a variable that must wait cannot be assigned to.
 */
export function postponeInitializers(
  draft: Draft,
  declaration: Declaration,
  pivot: Declarator,
  order: 'after' | 'with',
  codes: readonly Code[],
): boolean {
  const { view } = draft;
  const run = [declaration, ...(view.isC89 ? leadingDeclarations(view.statementsAfter(declaration)) : [])];
  // The call may fill in its arguments, too.
  const given = callsIn(pivot).flatMap((call) => call.arguments.flatMap((value) => rootName(value) ?? []));
  const awaited = [pivot.name, ...given];
  const moves: { declarator: Declarator; equals: number }[] = [];
  for (const owner of run) {
    for (const declarator of owner.declarators) {
      const { initializer } = declarator;
      if (!initializer || declarator.start < pivot.start || (declarator === pivot && order === 'after')) continue;
      if (isRepeatable(initializer) && !awaited.some((name) => mentions(initializer, name))) continue;
      const head = view.tokensIn({ start: owner.start, end: declarator.nameSpan.start });
      const lastStar = head.findLastIndex(({ text }) => text === '*');
      const isConstant = head.slice(declarator.type.pointers > 0 ? lastStar : 0).some(({ text }) => text === 'const');
      const equals = view.tokenAfter(declarator.nameSpan.end);
      if (isConstant || owner.macro || owner.hasCleanup || initializer.kind === 'list' || equals?.text !== '=')
        return false;
      awaited.push(declarator.name);
      moves.push({ declarator, equals: equals.start });
    }
  }
  const last = run.at(-1) ?? declaration;
  if (view.hasDirective({ start: declaration.start, end: last.end })) return false;
  const steps = [...codes];
  for (const { declarator, equals } of moves) {
    draft.replace({ start: declarator.nameSpan.end, end: declarator.end }, '');
    steps.push(`${declarator.name} ${view.textOf({ start: equals, end: declarator.end })};`);
  }
  // The blank line that ends the declarations stays between them and the statements.
  const [next] = view.statementsAfter(last);
  const gap = next ? view.textOf({ start: last.end, end: next.start }) : '';
  const isSetApart =
    next?.kind !== 'label' && next?.kind !== 'case' && /^(?:[ \t]*(?:\r\n|\r(?!\n)|\n)){2,}[ \t]*$/.test(gap);
  if (next && isSetApart && view.isC89 && view.statementOf(next) === next) draft.before(next, ...steps);
  else draft.after(last, ...steps);
  return true;
}

export function leadingDeclarations(statements: readonly Statement[]): Declaration[] {
  const declarations: Declaration[] = [];
  for (const statement of statements) {
    if (statement.kind !== 'declaration') break;
    declarations.push(statement);
  }
  return declarations;
}
