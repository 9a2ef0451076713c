import { hasRole } from '../contracts/contract';
import { judgeErrno } from '../flow/errno-state';
import type { CallSite } from '../flow/graph/instructions';
import { isResultIgnored } from '../flow/queries';
import type { ErrnoEvent, ExitEvent } from '../flow/trace';
import type { AnyNode, Node, Statement } from '../syntax/ast';
import { descendantsOf, isName } from '../syntax/walk';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { calleeName, callsIn, mentions, soleCall, surelyKeepsErrno } from './writing/expressions';
import { FunctionView, isStatement } from './writing/function-view';
import { hoist } from './writing/hoist';
import { leadingDeclarations } from './writing/initializers';
import { resultType, returnsText } from './writing/result-type';
import { defineVariable, errnoCopyName, freshName, resultName } from './writing/variables';

export interface ErrnoLoss {
  /** Undefined where it is the caller's or an assigned value that is lost. */
  readonly cause: CallSite | undefined;
  readonly by: CallSite;
  readonly at: ErrnoEvent | ExitEvent;
}

const JUMPS: readonly string[] = ['return', 'goto', 'break', 'continue', 'label', 'case'];

/** Copies errno before the calls that may overwrite it, and uses or restores the copy. */
export function saveErrno(context: EditContext, loss: ErrnoLoss): Fix[] {
  const view = FunctionView.of(context);
  const read = loss.at.kind === 'errno' ? loss.at.value.origin : loss.at.node;
  const first = firstToGuard(view, loss, read);
  if (!first || spansOtherCause(view, first, read)) return [];
  const draft = new Draft(view).include('errno.h');
  const title = `Save errno before ${loss.by.name ?? 'the call'}`;
  const run = view.contains(first, read) ? [] : guardedRun(view, first, loss, read);
  if (moveCopyUp(draft, run, read)) return draft.finish({ title, safe: true });

  const existing = copyMadeBy(view, view.statementsBefore(first).at(-1));
  const isReusable =
    existing !== undefined &&
    !view.nodes.some(
      (node) => node.start >= first.start && node.kind === 'assignment' && isName(node.target, existing),
    );
  const name = isReusable ? existing : freshName(view, errnoCopyName(view), first);
  if (!isReusable)
    draft.before(
      first,
      defineVariable(draft, first, { name, value: 'errno', isContested: hasOtherLoss(view, first, loss) }),
    );
  const reads = replaceableReads(view, first, loss);
  if (reads.includes(read)) for (const node of reads) draft.replace(node, name);
  else if (!restore(draft, run, loss, read, `errno = ${name};`)) return [];
  return draft.finish({ title, safe: true });
}

/** Whether the read is, on some path, about a call that comes after `first`. A restored copy would hide its error. */
function spansOtherCause(view: FunctionView, first: Statement, read: Node): boolean {
  return view.flow.trace.events('errno').some(({ value }) => {
    const verdict = value.origin === read ? judgeErrno(value.errno) : undefined;
    const cause = verdict?.kind === 'failure' || verdict?.kind === 'overwritten' ? verdict.cause?.site.node : undefined;
    if (!cause || cause.start < first.start || cause.end > read.start) return false;
    // Where the read is out of the way of `first`, the copy is put back before that call is reached.
    return view.contains(first, read) || view.contains(first, cause);
  });
}

function assignsErrno(node: AnyNode): boolean {
  return descendantsOf(node).some((inner) => inner.kind === 'assignment' && isName(inner.target, 'errno'));
}

/** The statement to save errno before: a whole loop or `if` of clean-up, rather than each call in it. */
function firstToGuard(view: FunctionView, { cause, by }: ErrnoLoss, read: Node): Statement | undefined {
  const hasCause = (node: AnyNode): boolean => cause !== undefined && view.contains(node, cause.node);
  let first = view.statementOf(by.node);
  if (!first || hasCause(first)) return undefined;
  for (const outer of view.ancestorsOf(first).filter(isStatement)) {
    if (leavesOrIsEntered(outer) || hasCause(outer) || view.contains(outer, read) || assignsErrno(outer)) break;
    if (outer.kind !== 'block' && view.statementOf(outer) === outer) first = outer;
  }
  // A close that this failure skips, as in `if (fd >= 0) close(fd);`, runs after the other failures that come here.
  for (const earlier of view.statementsBefore(first).toReversed()) {
    const followsCause = cause !== undefined && cause.node.end <= earlier.start;
    if (!followsCause || !isBareClose(view, earlier) || !view.isSameArm(earlier.start, first.start)) break;
    first = earlier;
  }
  return first;
}

function isBareClose(view: FunctionView, statement: Statement): boolean {
  if (mentions(statement, 'errno') || leavesOrIsEntered(statement)) return false;
  const calls = view.flow.trace.events('call').filter(({ site }) => view.contains(statement, site.node));
  return calls.length > 0 && calls.every(({ site, contract }) => hasRole(contract, 'close') && isResultIgnored(site));
}

function leavesOrIsEntered(statement: Statement): boolean {
  return descendantsOf(statement).some(({ kind }) => JUMPS.includes(kind));
}

/** `first` and the statements that follow it on the way to the read. */
function guardedRun(view: FunctionView, first: Statement, { cause }: ErrnoLoss, read: Node): Statement[] {
  const run = [first];
  for (const next of view.statementsAfter(first)) {
    if (view.contains(next, read) || (cause && view.contains(next, cause.node)) || mentions(next, 'errno')) break;
    if (leavesOrIsEntered(next) || readsErrno(view, next)) break;
    run.push(next);
  }
  return run;
}

function readsErrno(view: FunctionView, statement: Statement): boolean {
  return view.flow.trace.events('errno').some(({ node }) => view.contains(statement, node));
}

/** The local variable that the statement copies errno to. */
function copyMadeBy(view: FunctionView, statement: Statement | undefined): string | undefined {
  const name = statement && /^(?:(?:const )?int )?(\w+) = errno;$/.exec(view.textOf(statement))?.[1];
  return statement && name !== undefined && view.typeOf(name, statement) ? name : undefined;
}

/** A copy that the author made too late only has to move. */
function moveCopyUp(draft: Draft, run: readonly Statement[], read: Node): boolean {
  const { view } = draft;
  const [first, last, copy] = [run[0], run.at(-1), view.statementOf(read)];
  if (!first || !last || !copy || view.statementsAfter(last)[0] !== copy) return false;
  const name = copyMadeBy(view, copy);
  if (name === undefined || view.hasDirective({ start: first.start, end: copy.end })) return false;
  if (view.tokensIn({ start: first.start, end: last.end }).some(({ text }) => text === name)) return false;
  const previous = view.statementsBefore(first).at(-1);
  if (
    copy.kind === 'declaration' ? previous?.kind === 'label' || previous?.kind === 'case' : first.kind === 'declaration'
  )
    return false;
  draft.before(first, view.textOf(copy)).remove(copy);
  return true;
}

function lossesIn(view: FunctionView): { origin: Node; by: CallSite | undefined }[] {
  return view.flow.trace.events('errno').map(({ value }) => {
    const verdict = judgeErrno(value.errno);
    return { origin: value.origin, by: verdict.kind === 'overwritten' ? verdict.by : undefined };
  });
}

function hasOtherLoss(view: FunctionView, first: Statement, loss: ErrnoLoss): boolean {
  const block = view.parentOf(first);
  return lossesIn(view).some(
    ({ by }) => by && by !== loss.by && !view.contains(first, by.node) && view.blocksAround(by.node)[0] === block,
  );
}

/** The reads that can use the copy, if all that have lost this error can: each is spelled, and has no other meaning. */
function replaceableReads(view: FunctionView, first: Statement, { by }: ErrnoLoss): Node[] {
  const following = view.statementsAfter(first);
  const label = following.findIndex(({ kind }) => kind === 'label' || kind === 'case');
  const reach = [first, ...(label < 0 ? following : following.slice(0, label))];
  const losses = lossesIn(view);
  const reads = [...new Set(losses.filter((loss) => loss.by === by).map(({ origin }) => origin))];
  const isReplaceable = (read: Node): boolean =>
    read.isSpelled &&
    view.textOf(read) === 'errno' &&
    view.isSameArm(read.start, first.start) &&
    reach.some((statement) => view.contains(statement, read)) &&
    !view.flow.trace
      .events('errno')
      .some(({ value }) => value.origin === read && isAboutLaterCall(judgeErrno(value.errno), by));
  return reads.every(isReplaceable) ? reads : [];
}

function isAboutLaterCall(verdict: ReturnType<typeof judgeErrno>, by: CallSite): boolean {
  return verdict.kind === 'failure' && verdict.cause.site.node.start >= by.node.start;
}

function restore(draft: Draft, run: readonly Statement[], loss: ErrnoLoss, read: Node, code: string): boolean {
  const { view } = draft;
  const [first] = run;
  if (!first) {
    const reader = view.statementOf(read);
    if (!reader || reader.kind === 'declaration') return false;
    if (view.contains(reader, loss.by.node)) return evaluateArgumentFirst(draft, reader, loss.by, code);
    draft.before(reader, code);
    return true;
  }
  if (first.kind === 'return' || (first.kind === 'if' && view.contains(first.condition, loss.by.node) && leaves(first)))
    return false;
  const lastCall = run.findLast((statement) => !callsIn(statement).every(surelyKeepsErrno)) ?? first;
  const last = run.slice(run.indexOf(lastCall)).find(({ end }) => view.isSameArm(first.start, end)) ?? first;
  const declarations = view.isC89 ? leadingDeclarations(view.statementsAfter(last)) : [];
  if (declarations.some((declaration) => view.contains(declaration, read))) return false;
  const anchor = declarations.at(-1) ?? last;
  if (
    view
      .statementsAfter(anchor)
      .slice(0, 1)
      .some((next) => view.textOf(next) === code)
  )
    return false;
  draft.after(anchor, code);
  return true;
}

/** A call among the arguments of `perror` or `err` must run before errno can be restored. */
function evaluateArgumentFirst(draft: Draft, reader: Statement, by: CallSite, restoration: string): boolean {
  const { view } = draft;
  const report = soleCall(reader);
  const [argument, ...others] = report?.arguments.filter((value) => !callsIn(value).every(surelyKeepsErrno)) ?? [];
  if (!report || !argument || others.length > 0) return false;
  const contract = view.runsOf(by)[0]?.contract;
  const isText = calleeName(report) === 'perror' || (argument === by.node && returnsText(view, by));
  const type = isText ? 'const char *' : contract && argument === by.node ? resultType(view, contract) : undefined;
  if (type === undefined) return false;
  return hoist(draft, argument, { name: resultName(view, by, reader), type, isContested: false }, restoration);
}

function leaves(statement: Statement): boolean {
  return descendantsOf(statement).some(({ kind }) => kind === 'goto');
}
