import type { Contract } from '../../contracts/contract';
import type { TestEvent } from '../../flow/trace';
import type { AnyNode, Declaration, Declarator } from '../../syntax/ast';
import type { Fix } from '../fix';
import { Draft } from '../writing/draft';
import type { FunctionView } from '../writing/function-view';
import { resultType } from '../writing/result-type';

/** Gives the variable that holds a result the type of that result. */
export function retypeHolder(view: FunctionView, { subject, mistake }: TestEvent, contract: Contract): Fix[] {
  const declarator = subject.kind === 'place' && !subject.parent ? subject.root.declarator : undefined;
  const declaration = declarator && view.parentOf(declarator);
  const type = mistake === 'narrowed' ? 'int' : resultType(view, contract);
  if (!declarator || declaration?.kind !== 'declaration' || declaration.macro || type === undefined) return [];
  const { name } = declarator;
  const uses = view.nodes.filter(
    (node) => node.kind === 'name' && node.name === name && view.declaratorOf(name, node) === declarator,
  );
  // What takes its address or its size relies on the old type, and so may code that another `#if` arm holds.
  const written = view.tokensIn({
    start: declarator.nameSpan.end,
    end: (view.blocksAround(declaration)[0] ?? declaration).end,
  });
  const isHidden =
    written.filter(({ text, start }) => text === name && !/^(?:\.|->)$/.test(view.tokenBefore(start)?.text ?? ''))
      .length > uses.length;
  const isPinned = uses
    .map((use) => view.parentOf(use))
    .some((user) => user?.kind === 'unary' && user.operator === '&');
  const draft = new Draft(view);
  if (isHidden || isPinned || !redeclare(draft, declaration, declarator, type)) return [];
  if (mistake === 'unsigned') {
    for (const use of uses.map((node) => valueOf(view, node)).filter((node) => meetsOtherType(view, node))) {
      if (use.macro || use.kind !== 'name') return [];
      draft.insert(use.start, `(${declarator.type.base})`);
    }
  }
  if (type.endsWith('_t') && !view.context.scope.includesSystemHeader('unistd.h')) draft.include('sys/types.h');
  return draft.finish({ title: `Declare ${name} as ${type}`, safe: true });
}

function redeclare(draft: Draft, declaration: Declaration, declarator: Declarator, type: string): boolean {
  const { view } = draft;
  const { specifiers, declarators } = declaration;
  const words = view.tokensIn(specifiers).filter(({ text }) => !/^(?:const|static|register|volatile)$/.test(text));
  const [first, last] = [words[0], words.at(-1)];
  if (!first || !last || words.some(({ kind }) => kind !== 'word')) return false;
  if (declarators.length === 1) {
    draft.replace({ start: first.start, end: last.end }, type);
    return true;
  }
  // Its neighbours keep their type. With no initialiser it can be declared ahead of them.
  const index = declarators.indexOf(declarator);
  const [previous, next] = [declarators[index - 1], declarators[index + 1]];
  if (declarator.initializer || declaration.storage !== 'automatic') return false;
  draft.replace(
    previous
      ? { start: previous.end, end: declarator.end }
      : { start: declarator.start, end: next?.start ?? declarator.end },
    '',
  );
  draft.before(declaration, `${type} ${declarator.name};`);
  return true;
}

/** The assignment, where a use is its target: that has the variable's type too. */
function valueOf(view: FunctionView, use: AnyNode): AnyNode {
  const user = view.parentOf(use);
  return user?.kind === 'assignment' && user.target === use ? user : use;
}

/** Whether a signed value here could draw a warning about mixing signed and unsigned. */
function meetsOtherType(view: FunctionView, use: AnyNode): boolean {
  const user = view.parentOf(use);
  const isComparison = user?.kind === 'binary' && /^(?:[<>]=?|[=!]=)$/.test(user.operator);
  const pair = isComparison
    ? [user.left, user.right]
    : user?.kind === 'conditional' && user.condition !== use
      ? [user.whenTrue, user.whenFalse]
      : [];
  const other = pair.find((side) => side !== use);
  return other !== undefined && (other.kind === 'unary' ? other.operand : other).kind !== 'number';
}
