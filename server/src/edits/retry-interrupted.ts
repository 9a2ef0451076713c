import type { Contract } from '../contracts/contract';
import type { CallSite } from '../flow/graph/instructions';
import type { EditContext } from './edit-context';
import { failureTest, holderText } from './failure/failure-test';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { isRepeatable, mentions } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { hoistingPoint } from './writing/hoist';
import { withParentheses } from './writing/operands';
import { resultType } from './writing/result-type';
import { declareAtTop, resultName } from './writing/variables';

/** A second try of these is another operation, or starts a time-out afresh. */
const NOT_RESTARTABLE = /close|connect|sleep|select|poll|pause|suspend|timed/;

/** Repeats a call for as long as it fails with EINTR. */
export function retryInterrupted(context: EditContext, site: CallSite, contract: Contract): Fix[] {
  const view = FunctionView.of(context);
  const { node } = site;
  const statement = hoistingPoint(view, node);
  if (!statement || contract.errno !== 'sets' || NOT_RESTARTABLE.test(contract.name)) return [];
  if (contract.result?.failure.max !== -1 || contract.header === 'stdio.h' || !node.arguments.every(isRepeatable))
    return [];
  const holder = holderText(view, site);
  const type = resultType(view, contract);
  if (holder === undefined ? type === undefined : mentions(node, site.holder?.root.name ?? holder)) return [];
  const name = holder ?? resultName(view, site, statement);
  const failed = failureTest(view, site, contract, name);
  if (failed === undefined) return [];

  const { braces, indent, keywordGap } = view.style;
  const [attempt, again] = [`${name} = ${view.textOf(node)};`, `while${keywordGap}(${failed} && errno == EINTR);`];
  const loop = braces === 'attached' ? ['do {', indent + attempt, `} ${again}`] : ['do', indent + attempt, again];
  const draft = new Draft(view).include('errno.h');
  const user = view.parentOf(node);
  if (user?.kind === 'declarator') {
    const isAssignable = statement.kind === 'declaration' && statement.declarators.length === 1 && !view.isC89;
    if (!isAssignable || /\bconst\b/.test(view.textOf(statement.specifiers))) return [];
    draft.replace({ start: user.nameSpan.end, end: user.end }, '').after(statement, ...loop);
  } else if (statement.kind === 'declaration') return [];
  else if (holder === undefined) {
    declareAtTop(draft, statement, `${type ?? 'int'} ${name};`);
    draft.before(statement, ...loop).replace(node, name);
  } else if (user?.kind !== 'assignment') return [];
  else if (statement.kind === 'expression' && statement.expression === user) draft.instead(statement, ...loop);
  else draft.before(statement, ...loop).replace(withParentheses(view, user), name);
  return draft.finish({ title: `Retry ${contract.name} on EINTR`, safe: false });
}
