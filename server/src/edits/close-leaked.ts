import { groupBy } from '../collections/groups';
import type { CallSite, Place, Variable } from '../flow/graph/instructions';
import { actsOn, exitsAtNode, isFailedTest, isRunOf } from '../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { ExitEvent, LossEvent, TraceEvent } from '../flow/trace';
import type { Fact } from '../flow/values';
import type { Return } from '../syntax/ast';
import { isName, withoutCasts } from '../syntax/walk';
import type { EditContext } from './edit-context';
import { isErrnoIntact } from './failure/errno-intact';
import { failureTest } from './failure/failure-test';
import { closerOf } from './failure/releases';
import type { Fix } from './fix';
import type { Code } from './writing/code';
import { Draft } from './writing/draft';
import { callsIn, mentions } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { hoistingPoint } from './writing/hoist';
import { negatedTest } from './writing/operands';
import { defineVariable, errnoCopyName, freshName } from './writing/variables';

export interface LeakedHandle {
  readonly event: ExitEvent | LossEvent;
  readonly holder: Place;
  readonly opener: CallSite;
}

export interface OpenEnds {
  readonly array: Variable;
  /** 0, 1 or both. */
  readonly ends: readonly number[];
}

/** Closes the handles that are lost at one place. Unsafe, as a close flushes output and gives up locks. */
export function closeLeaked(context: EditContext, leaks: readonly LeakedHandle[]): Fix[] {
  const view = FunctionView.of(context);
  const handles = [...groupBy(leaks, ({ holder }) => holder.key).values()].map(([leak]) => leak);
  const [first] = handles;
  if (!first || handles.some(({ holder }) => holder.parent)) return [];
  const draft = new Draft(view);
  const { event } = first;
  const isPlaced = event.kind === 'exit' ? closeAtExit(draft, event, handles) : closeAtLoss(draft, event, first);
  const names = handles.map(({ holder }) => holder.root.name).join(' and ');
  return isPlaced ? draft.finish({ title: `Close ${names} first`, safe: false }) : [];
}

function closeAtExit(draft: Draft, { node }: ExitEvent, handles: readonly LeakedHandle[]): boolean {
  const { view } = draft;
  const runs = exitsAtNode(view.flow.trace, node);
  const statement = node.kind === 'return' ? node : view.flow.body.statements.at(-1);
  if (!statement) return false;
  const isFailure = runs.every((run) => view.flow.endingOf(run) === 'failure');
  const closes: Code[] = [];
  for (const leak of handles.toSorted((a, b) => b.opener.node.start - a.opener.node.start)) {
    const { key, root } = leak.holder;
    const facts = runs.map(({ held }) => held.find(({ holder }) => holder.key === key)?.fact);
    const close = closeCode(draft, leak, facts) ?? closeUnlessStandard(draft, leak, runs);
    if (!close || view.declaratorOf(root.name, statement) !== root.declarator) return false;
    if (!isFailure && isWritten(runs, leak)) return false;
    closes.push(close);
  }
  if (node.kind !== 'return') {
    draft.after(statement, ...closes);
    return view.isSameArm(view.flow.body.start, statement.end);
  }
  const computed = computeValueFirst(draft, node, handles);
  if (computed) closeBeforeReturn(draft, node, closes, computed);
  return computed !== undefined;
}

/** Closes the ends of pipes that are open on every path to a return. */
export function closeLeakedPairs(context: EditContext, { node }: ExitEvent, pairs: readonly OpenEnds[]): Fix[] {
  const view = FunctionView.of(context);
  const isInReach = ({ array: { name, declarator } }: OpenEnds): boolean =>
    view.declaratorOf(name, node) === declarator && !mentions(node, name);
  if (node.kind !== 'return' || !pairs.every(isInReach)) return [];
  const draft = new Draft(view).include('unistd.h');
  const closes = pairs.flatMap(({ array, ends }) =>
    ends.map((end) => `${draft.call('close', `${array.name}[${end}]`)};`),
  );
  closeBeforeReturn(draft, node, closes, []);
  const names = pairs.map(({ array: { name }, ends }) =>
    ends.length > 1 ? `both ends of ${name}` : `${name}[${ends.join()}]`,
  );
  return draft.finish({ title: `Close ${names.join(' and ')} first`, safe: false });
}

/** Keeps errno across the closes where it may still be wanted. `computed` works out the value to return. */
function closeBeforeReturn(draft: Draft, node: Return, closes: readonly Code[], computed: readonly Code[]): void {
  const { view } = draft;
  const runs = exitsAtNode(view.flow.trace, node);
  const readsErrno = view.flow.trace.events('errno').some((read) => view.contains(node, read.node));
  const needsErrno = computed.length > 0 || readsErrno || runs.some((run) => hasUnreportedError(view, run));
  if (!needsErrno) {
    draft.before(node, ...closes);
    return;
  }
  const name = freshName(view, errnoCopyName(view), node);
  const save = defineVariable(draft, node, { name, value: 'errno', isContested: false });
  draft.include('errno.h').before(node, ...computed, save, ...closes, `errno = ${name};`);
}

/** The value of a return that needs the handle must be worked out while that is open. Undefined if it cannot be. */
function computeValueFirst(draft: Draft, exit: Return, handles: readonly LeakedHandle[]): Code[] | undefined {
  const { view } = draft;
  const { value } = exit;
  if (!value || !handles.some(({ holder }) => mentions(value, holder.root.name))) return [];
  const { base, pointers } = view.flow.definition.signature.returnType;
  if (pointers > 0 || base === 'void' || hoistingPoint(view, value) !== exit) return undefined;
  const name = freshName(view, 'result', exit);
  draft.replace(value, name);
  return [defineVariable(draft, exit, { name, type: base, value: view.textOf(value), isContested: false })];
}

function closeAtLoss(draft: Draft, loss: LossEvent, leak: LeakedHandle): boolean {
  const { view } = draft;
  const { site } = loss.assignment;
  const statement = site && hoistingPoint(view, site.node);
  if (!site || !statement || callsIn(statement).some((call) => mentions(call, leak.holder.root.name))) return false;
  // On the first round of a loop, or after a close, there would be nothing to close.
  const runs = view.runsOf(site);
  const isSpent = (event: TraceEvent): boolean =>
    actsOn(event, leak.opener.key, 'close', 'keep', 'adopt') ||
    (isFailedTest(event) && event.after.source === leak.opener);
  if (
    site === leak.opener ||
    !findOnEveryPath(runs, 'previous', isRunOf(leak.opener), isSpent) ||
    isWritten(runs, leak)
  )
    return false;
  const losses = view.flow.trace.events('loss').filter(({ assignment }) => assignment === loss.assignment);
  const close = closeCode(
    draft,
    leak,
    losses.map(({ fact }) => fact),
  );
  if (close) draft.before(statement, close);
  return close !== undefined;
}

/** The close, behind a test if the open may have failed. Undefined unless it suits the handle on every path. */
function closeCode(
  draft: Draft,
  { holder, opener }: LeakedHandle,
  facts: readonly (Fact | undefined)[],
): Code | undefined {
  const contract = facts[0]?.contract;
  const closer = contract?.origin === 'library' ? closerOf(contract) : undefined;
  if (!contract?.result || closer === undefined) return undefined;
  const { success, failure } = contract.result;
  if (!facts.every((fact) => fact?.source === opener && (fact.isOwned || fact.range.isWithin(failure))))
    return undefined;
  const { name } = holder.root;
  if (closer === 'close') draft.include('unistd.h');
  const close = `${draft.call(closer, name)};`;
  if (facts.every((fact) => fact?.range.isWithin(success))) return close;
  const failed = failureTest(draft.view, opener, contract, name);
  const test = failed === undefined ? undefined : negatedTest(name, failed);
  return test === undefined ? undefined : { test, body: [close] };
}

/** For `FILE *in = stdin;` that an open replaces on some paths, where nothing else closes it or takes it over. */
function closeUnlessStandard(
  draft: Draft,
  { holder, opener }: LeakedHandle,
  runs: readonly ExitEvent[],
): Code | undefined {
  const { view } = draft;
  const { name, declarator } = holder.root;
  const standard = declarator?.initializer && view.textOf(declarator.initializer);
  if (standard === undefined || !/^std(?:in|out|err)$/.test(standard) || opener.name !== 'fopen') return undefined;
  const isSetElsewhere = view.nodes.some(
    (node) => node.kind === 'assignment' && isName(node.target, name) && node.value !== opener.node,
  );
  // Code that is given only the descriptor cannot close the stream.
  const isHandedOver = (event: TraceEvent): boolean =>
    event.kind === 'call' &&
    actsOn(event, opener.key, 'keep') &&
    event.site.node.arguments.some((value) => isName(withoutCasts(value), name));
  const isSpent = (event: TraceEvent): boolean =>
    actsOn(event, opener.key, 'close', 'adopt') ||
    isHandedOver(event) ||
    (event.kind === 'escape' && event.fact.source === opener) ||
    (isFailedTest(event) && event.after.source === opener);
  const isTested = view.flow.trace.events('test').some((test) => isFailedTest(test) && test.after.source === opener);
  if (isSetElsewhere || !isTested || findOnSomePath(runs, 'previous', isSpent)) return undefined;
  return { test: `${name} != ${standard}`, body: [`${draft.call('fclose', name)};`] };
}

/** On the way to success, the close of a written handle needs a check whose exit only the author can choose. */
function isWritten(runs: readonly TraceEvent[], { opener }: LeakedHandle): boolean {
  return findOnSomePath(runs, 'previous', (event) => actsOn(event, opener.key, 'write')) !== undefined;
}

/** Whether the caller may still want errno: a call has failed, and nothing has told the user why. */
function hasUnreportedError(view: FunctionView, exit: ExitEvent): boolean {
  const isReport = (event: TraceEvent): boolean => event.kind === 'errno' && event.purpose === 'report';
  const isReported = findOnEveryPath([exit], 'previous', isReport, isFailedTest) !== undefined;
  return view.flow.endingOf(exit) !== 'success' && !isReported && isErrnoIntact([exit]);
}
