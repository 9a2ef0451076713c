import type { CallSite } from '../flow/graph/instructions';
import { argumentInRole } from '../flow/queries';
import type { CallEvent } from '../flow/trace';
import { type Fact, factOf, rangeOf } from '../flow/values';
import type { AnyNode } from '../syntax/ast';
import type { Span } from '../text/span';
import type { EditContext } from './edit-context';
import { isErrnoIntact } from './failure/errno-intact';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { calleeName, callsIn, isRepeatable, soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { dropMinus, nodeOf } from './writing/operands';
import { defineVariable, freshName } from './writing/variables';

/** Ample for the messages of every C library, translated ones too. */
const COPY_SIZE = 256;

/** Gives `strerror` the error number that was meant, or gives the code of a lookup to `gai_strerror`. */
export function passErrorNumber(context: EditContext, runs: readonly CallEvent[]): Fix[] {
  const view = FunctionView.of(context);
  const [run] = runs;
  const given = run && argumentInRole(run, 'errnum');
  const node = given?.operand && nodeOf(view, given.operand.node);
  if (!run || !given || !node?.isSpelled) return [];
  const draft = new Draft(view);
  const contract = factOf(given.value)?.contract;
  if (contract?.header === 'netdb.h' && contract.errno === 'unset') {
    const { callee } = run.site.node;
    if (run.contract.name !== 'strerror' || !callee.isSpelled) return [];
    return draft.replace(callee, 'gai_strerror').finish({ title: 'Call gai_strerror', safe: true });
  }
  const range = rangeOf(given.value);
  const isStatus = given.value.kind !== 'errno' && (contract?.errno === 'sets' || Math.abs(range.exact ?? 0) === 1);
  if (!isStatus) {
    if (dropMinus(draft, node)) return draft.finish({ title: 'Remove the minus sign', safe: true });
    if (node.kind !== 'name' && node.kind !== 'member') return [];
    return draft.insert(node.start, '-').finish({ title: 'Pass the positive number', safe: true });
  }
  if (!isRepeatable(node) || !isErrnoIntact(runs)) return [];
  return draft.include('errno.h').replace(node, 'errno').finish({ title: 'Pass errno', safe: true });
}

/** Removes the statement that frees the library's text, if it never frees anything else. */
export function keepErrorText(context: EditContext, { source }: Fact, at: Span): Fix[] {
  const view = FunctionView.of(context);
  const frees = view.flow.trace.events('call').filter(({ site }) => site.node.start === at.start);
  const call = frees[0]?.site.node;
  const statement = call && view.statementOf(call);
  if (!statement || soleCall(statement) !== call || call.macro || view.parentOf(statement)?.kind !== 'block') return [];
  const isOnlyText = frees.every((free) => factOf(argumentInRole(free, 'free')?.value)?.source === source);
  // A label needs its statement, and a variable that loses its only use draws a warning.
  const holder = source.kind === 'call' ? source.holder?.root.name : undefined;
  const isUsedElsewhere = holder !== undefined && readsOf(view, holder).some((read) => !view.contains(call, read));
  const isLabelled = /^(?:label|case)$/.test(view.statementsBefore(statement).at(-1)?.kind ?? '');
  if (!isOnlyText || !isUsedElsewhere || isLabelled || !call.arguments.every(isRepeatable)) return [];
  return new Draft(view).remove(statement).finish({ title: 'Do not free the text', safe: true });
}

function readsOf(view: FunctionView, name: string): AnyNode[] {
  return view.nodes.filter((node) => {
    const user = view.parentOf(node);
    return node.kind === 'name' && node.name === name && !(user?.kind === 'assignment' && user.target === node);
  });
}

/** Turns `char *text = strerror(e);` into an array with a copy, where the text is only indexed or passed to the library. */
export function copyErrorText(context: EditContext, source: Fact['source']): Fix[] {
  const view = FunctionView.of(context);
  if (source.kind !== 'call') return [];
  const declarator = view.parentOf(source.node);
  const statement = view.statementOf(source.node);
  if (declarator?.kind !== 'declarator' || statement?.kind !== 'declaration' || statement.declarators.length > 1)
    return [];
  const { name } = declarator;
  const isBorrowed = (use: AnyNode): boolean => {
    const user = view.parentOf(use);
    if (user?.kind !== 'call') return user?.kind === 'subscript' || (user?.kind === 'unary' && user.operator === '*');
    const callee = calleeName(user) ?? '';
    return (
      context.scope.callee(callee).kind === 'stated' && callee !== 'free' && soleCall(view.statementOf(user)) === user
    );
  };
  const uses = view.nodes.filter((node) => node.kind === 'name' && node.name === name);
  if (!uses.every(isBorrowed) || (view.isC89 && view.statementsAfter(statement)[0]?.kind === 'declaration')) return [];
  const draft = new Draft(view).include('stdio.h');
  const copy = draft.call('snprintf', name, draft.call('sizeof', name), '"%s"', view.textOf(source.node));
  return draft
    .instead(statement, `char ${name}[${COPY_SIZE}];`, `${copy};`)
    .finish({ title: 'Work on a copy of the text', safe: false });
}

/** Makes sure that the buffer of a `strerror_r` whose result is ignored gets the text. */
export function fillErrorBuffer(context: EditContext, { node }: CallSite, isGnu: boolean): Fix[] {
  const view = FunctionView.of(context);
  const statement = view.statementOf(node);
  const [number, buffer, size] = node.arguments.map((value) =>
    isRepeatable(value) ? view.spellingOf(value) : undefined,
  );
  if (!statement || soleCall(statement) !== node || node.macro || !number || !buffer || !size) return [];
  const draft = new Draft(view).include('stdio.h');
  const copy = (text: string): string => `${draft.call('snprintf', buffer, size, '"%s"', text)};`;
  // The variant is unknown, and the one call that suits both is not safe in threads everywhere.
  if (!isGnu)
    return draft
      .instead(statement, copy(draft.call('strerror', number)))
      .finish({ title: 'Copy the text of strerror instead', safe: false, isChoice: true });
  const name = freshName(view, 'error_text', statement);
  const isContested = callsIn(view.flow.body).some((other) => other !== node && calleeName(other) === calleeName(node));
  const definition = defineVariable(draft, statement, {
    name,
    type: 'const char *',
    value: view.textOf(node),
    isContested,
  });
  return draft
    .instead(statement, definition, { test: `${name} != ${buffer}`, body: [copy(name)] })
    .finish({ title: 'Copy the returned text into the buffer', safe: true });
}

/** Gives the buffer where the result of the XSI `strerror_r` is taken for the text. */
export function useErrorBuffer(context: EditContext, { node }: CallSite): Fix[] {
  const view = FunctionView.of(context);
  const [, buffer] = node.arguments;
  if (node.macro || !buffer?.isSpelled || !isRepeatable(buffer) || view.parentOf(node)?.kind === 'binary') return [];
  return new Draft(view)
    .insert(node.start, '(')
    .insert(node.end, ` == 0 ? ${view.textOf(buffer)} : "Unknown error")`)
    .finish({ title: 'Use the buffer as the text', safe: true });
}
