import { groupBy } from '../../collections/groups';
import { type Contract, type HandleKind, hasRole } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import { actsOn, isFailedTest, isRunOf } from '../../flow/queries';
import { findOnEveryPath } from '../../flow/search';
import type { TraceEvent } from '../../flow/trace';
import type { AnyNode, Call, Statement } from '../../syntax/ast';
import { descendantsOf, withoutCasts } from '../../syntax/walk';
import { callCode, type Code } from '../writing/code';
import { calleeName, isRepeatable, rootName, soleCall, surelyKeepsErrno } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { writtenCall } from '../writing/written-call';
import { precedentsFor, statementsOf } from './precedents';

/** The clean-up of one thing that the function holds. */
export interface Release {
  /** The text of what is released. */
  readonly subject: string;
  readonly code: Code;
  readonly keepsErrno: boolean;
  /** It stands where clean-up does, but neither its name nor the function's other exits show that it is that. */
  readonly isDoubtful?: boolean;
}

const RELEASING_NAME = /free|close|release|unlock|destroy|unref|dispose|munmap|_clear$/i;
const ACQUIRING_NAME = /(?<!un)lock|init|open|acquire|create/i;
const CLOSERS: Readonly<Record<HandleKind, string>> = {
  stream: 'fclose',
  descriptor: 'close',
  directory: 'closedir',
  pipe: 'pclose',
  socket: 'close',
  temporary: 'fclose',
};

/**
 * What a new return just after `statement` must release: the clean-up that it would skip, and what the paths show to
 * be held. `spent` is the text of what the call has itself closed, or has failed to give.
 */
export function releasesAt(view: FunctionView, statement: Statement, site: CallSite, spent?: string): Release[] {
  const all = [...skippedCleanUp(view, statement), ...heldResources(view, statement, site)];
  const isSpent = ({ subject }: Release): boolean =>
    spent !== undefined && (subject === spent || subject.startsWith(`${spent}->`) || subject.startsWith(`${spent}[`));
  return [...groupBy(all, ({ subject }) => subject).values()]
    .map(([first]) => first)
    .filter((release) => !isSpent(release));
}

export function isRelease(view: FunctionView, statement: Statement): boolean {
  return RELEASING_NAME.test(writtenCall(view, statement)?.name.text ?? '');
}

function skippedCleanUp(view: FunctionView, statement: Statement): Release[] {
  const ahead: Statement[] = [];
  for (const outer of [statement, ...view.ancestorsOf(statement)]) {
    const block = view.parentOf(outer);
    if (block?.kind !== 'block') continue;
    for (const next of block.statements.filter(({ start }) => start >= outer.end)) {
      if (next.kind === 'return' || next.kind === 'goto')
        return ahead.flatMap((step) => asRelease(view, step, statement));
      if (next.kind === 'case' || next.kind === 'break' || next.kind === 'continue') break;
      ahead.push(next);
    }
  }
  return ahead.flatMap((step) => asRelease(view, step, statement));
}

/** `free(p);` or `if (f) fclose(f);`, provided that it could run at `at` just as well. */
function asRelease(view: FunctionView, step: Statement, at: Statement): Release[] {
  const guarded =
    step.kind === 'if' && !step.whenFalse && isRepeatable(step.condition) ? statementsOf(step.whenTrue) : [];
  const inner = guarded.length === 1 && guarded[0] ? guarded[0] : step;
  const [call, written] = [soleCall(inner), writtenCall(view, inner)];
  const first = call?.arguments[0];
  if (!call || !first || !written) return [];
  const isSure = RELEASING_NAME.test(written.name.text) || isRunOnFailure(view, inner, at);
  if (!isSure && !isLastWordOn(view, step, call)) return [];
  const isDoubtful = !isSure;
  if (!call.arguments.every(isRepeatable) || !view.isCompiledWith(at.start, step.start)) return [];
  const subject = view.textOf(withoutCasts(first));
  const names = descendantsOf(step).flatMap((node) => (node.kind === 'name' ? [node.name] : []));
  const isInScope = names.every((name) => view.declaratorOf(name, step) === view.declaratorOf(name, at));
  if (!isInScope || !isSetUpBy(view, subject, rootName(first), at, step)) return [];
  const keepsErrno = surelyKeepsErrno(call) || /free/i.test(written.name.text);
  const code = view.textOf(inner);
  if (step.kind !== 'if') return [{ subject, code, keepsErrno, isDoubtful }];
  const test = view.spellingOf(step.condition);
  const root = rootName(first);
  const testsOthers = descendantsOf(step.condition).some(
    (node) => node.kind === 'name' && node.name !== root && view.declaratorOf(node.name, at) !== undefined,
  );
  return test === undefined || testsOthers ? [] : [{ subject, code: { test, body: [code] }, keepsErrno, isDoubtful }];
}

/** Whether the function's own failure branches make the same call of the project's before they leave. */
function isRunOnFailure(view: FunctionView, step: Statement, at: Statement): boolean {
  const name = writtenCall(view, step)?.name.text ?? '';
  if (view.context.scope.callee(name).kind === 'stated') return false;
  return precedentsFor(view, at).some(({ statements }) =>
    statements.some((other) => other !== step && view.textOf(other) === view.textOf(step)),
  );
}

/** Whether a call outside the library is given nothing but a local that another call set up, and is its last use. */
function isLastWordOn(view: FunctionView, step: Statement, call: Call): boolean {
  const [only, ...others] = call.arguments;
  const root = only && others.length === 0 ? rootName(only) : undefined;
  if (root === undefined || view.context.scope.callee(calleeName(call) ?? '').kind === 'stated') return false;
  const isUsedLater = view.nodes.some((node) => node.start >= step.end && node.kind === 'name' && node.name === root);
  const isFromCall = view.flow.graph.calls.some(
    ({ holder, node, name = '' }) =>
      node.end < step.start &&
      view.context.scope.callee(name).kind !== 'stated' &&
      (holder?.root.name === root || node.arguments.some((value) => view.textOf(value) === `&${root}`)),
  );
  return isFromCall && !isUsedLater && view.declaratorOf(root, step) !== undefined;
}

/** Whether the thing gets its value before `at`, and no new one between there and its release. */
function isSetUpBy(
  view: FunctionView,
  subject: string,
  root: string | undefined,
  at: Statement,
  release: Statement,
): boolean {
  const setsUp = (node: AnyNode): boolean => {
    if (node.kind === 'declarator') return node.name === root && node.initializer !== undefined;
    if (node.kind === 'assignment') return [subject, root].includes(view.textOf(node.target));
    if (node.kind !== 'call') return false;
    const isAcquiring = ACQUIRING_NAME.test(calleeName(node) ?? '');
    return node.arguments.some((value) => {
      const text = view.textOf(value);
      return (
        text === `&${subject}` ||
        (text === subject && text.startsWith('&')) ||
        (text === subject && isAcquiring) ||
        subject.startsWith(`${text}[`)
      );
    });
  };
  const setUps = view.nodes.filter(setsUp);
  if (setUps.some(({ start }) => start >= at.start && start < release.start)) return false;
  const isGiven = subject === root && view.declaratorOf(subject, at) === undefined;
  return isGiven || setUps.some(({ end }) => end <= at.start);
}

function heldResources(view: FunctionView, statement: Statement, at: CallSite): Release[] {
  const runs = view.runsOf(at);
  const acquisitions = view.flow.trace
    .events('call')
    .filter(({ site, contract }) => site !== at && closerOf(contract) !== undefined);
  return [...groupBy(acquisitions, ({ site }) => site)].toReversed().flatMap(([site, [{ contract }]]) => {
    const { holder, key } = site;
    const closer = closerOf(contract);
    if (!holder || holder.parent || holder.root.hasCleanup || closer === undefined) return [];
    const { name, declarator, storage } = holder.root;
    if (storage !== 'local' || view.declaratorOf(name, statement) !== declarator) return [];
    // An `fdopen` that has just failed leaves the descriptor with us.
    const isAdopted = (event: TraceEvent): boolean =>
      event.kind === 'call' && event.site !== at && actsOn(event, key, 'adopt');
    const givesUp = (event: TraceEvent): boolean =>
      isAdopted(event) ||
      actsOn(event, key, 'close', 'free', 'keep') ||
      (event.kind === 'escape' && event.fact.source === site) ||
      (isFailedTest(event) && event.after.source === site);
    const isAcquisition = isRunOf(site);
    if (!findOnEveryPath(runs, 'previous', isAcquisition, givesUp) || runs.some((run) => actsOn(run, key, 'close')))
      return [];
    const isReassigned = view.nodes.some(
      (node) =>
        node.kind === 'assignment' &&
        node.start > site.node.end &&
        node.start < statement.end &&
        view.textOf(node.target) === name,
    );
    if (isReassigned || !view.isCompiledWith(statement.start, site.node.start)) return [];
    return [{ subject: name, code: `${callCode(view.style, closer, name)};`, keepsErrno: closer === 'free' }];
  });
}

/** A project's own allocator may need its own counterpart, so only the library's are known. */
export function closerOf(contract: Contract): string | undefined {
  if (contract.opens) return CLOSERS[contract.opens];
  const isPlainAllocation = contract.origin === 'library' && contract.concern === 'alloc' && !hasRole(contract, 'out');
  return isPlainAllocation ? 'free' : undefined;
}
