import type { AnyNode, Expression } from '../../syntax/ast';
import type { Span } from '../../text/span';
import type { Draft } from './draft';
import type { FunctionView } from './function-view';

const OPPOSITES: Readonly<Record<string, string>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
};

export function oppositeOf(operator: string): string | undefined {
  return OPPOSITES[operator];
}

/** The opposite of a test that is `!subject`, or one comparison that starts with `subject`. */
export function negatedTest(subject: string, test: string): string | undefined {
  if (test === `!${subject}`) return subject;
  const [, operator = '', rest = ''] = /^ (\S+) ([^]*)$/.exec(test.slice(subject.length)) ?? [];
  const opposite = oppositeOf(operator);
  return opposite === undefined || /&&|\|\|/.test(rest) ? undefined : `${subject} ${opposite} ${rest}`;
}

/** The node with the parentheses that only group it. Those of an `if` or a call are not its own. */
export function withParentheses(view: FunctionView, node: Span): Span {
  const [open, close] = [view.tokenBefore(node.start), view.tokenAfter(node.end)];
  if (open?.text !== '(' || close?.text !== ')') return node;
  const owner = view.tokenBefore(open.start);
  const isOwned = owner?.kind === 'word' ? owner.text !== 'return' : owner?.text === ')' || owner?.text === ']';
  return isOwned ? node : withParentheses(view, { start: open.start, end: close.end });
}

/** Puts a test in the place of an expression, in parentheses only where its neighbours would bind more tightly. */
export function replaceWithTest(draft: Draft, node: Expression, test: string, joint?: '&&' | '||'): void {
  const { view } = draft;
  const isGrouped = withParentheses(view, node) !== node;
  if (bindsTighter(view.parentOf(node), joint)) draft.replace(node, isGrouped ? test : `(${test})`);
  else draft.replace(node.kind === 'assignment' ? withParentheses(view, node) : node, test);
}

function bindsTighter(parent: AnyNode | undefined, joint: string | undefined): boolean {
  if (parent?.kind !== 'binary') return parent?.kind === 'unary' || parent?.kind === 'cast';
  return joint === undefined ? !/^(?:&&|\|\||,)$/.test(parent.operator) : parent.operator !== joint;
}

/** The node of the tree that an operand of the flow graph stands for. */
export function nodeOf(view: FunctionView, node: Span): AnyNode | undefined {
  return view.nodes.find((candidate) => candidate === node);
}

/** Takes the sign off `-x`. False for anything else. */
export function dropMinus(draft: Draft, operand: Span): boolean {
  const node = nodeOf(draft.view, operand);
  if (node?.kind !== 'unary' || node.operator !== '-' || !node.isSpelled) return false;
  draft.replace({ start: node.start, end: node.start + 1 }, '');
  return true;
}
