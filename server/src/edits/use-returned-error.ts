import { judgeErrno } from '../flow/errno-state';
import type { CallSite } from '../flow/graph/instructions';
import { exitsAtNode, isRunOf } from '../flow/queries';
import { findOnEveryPath } from '../flow/search';
import type { ErrnoEvent, ExitEvent } from '../flow/trace';
import type { ErrnoCandidate } from '../flow/values';
import type { Node } from '../syntax/ast';
import { isName } from '../syntax/walk';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { calleeName, callsIn, soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { hoist } from './writing/hoist';
import { defineVariable, freshName } from './writing/variables';
import { literalBody, writtenCall } from './writing/written-call';

/** Uses the error that a call returns wherever errno is read for it, or stores it in errno for `exit`. */
export function useReturnedError(context: EditContext, { site, contract }: ErrnoCandidate, exit?: ExitEvent): Fix[] {
  const view = FunctionView.of(context);
  const { trace } = view.flow;
  const reads = exit ? [] : trace.events('errno').filter((read) => isAbout(read, site));
  const places = [...new Set(exit ? [exit.node] : reads.map(({ value }) => value.origin))];
  const runs = exit
    ? exitsAtNode(trace, exit.node)
    : trace.events('errno').filter(({ value }) => places.includes(value.origin));
  // A read that other failures reach too cannot be given this call's result.
  if (!findOnEveryPath(runs, 'previous', isRunOf(site), () => false) || !runs.every((run) => isAbout(run, site)))
    return [];
  const draft = new Draft(view);
  const name = holdResult(draft, site, places);
  const isLookup = contract.header === 'netdb.h' && contract.result?.kind !== 'error-number';
  if (name === undefined || !places.every((place) => useAt(draft, place, name, isLookup))) return [];
  return draft.finish({ title: `Use the error that ${contract.name} returns`, safe: true });
}

function isAbout(event: ErrnoEvent | ExitEvent, site: CallSite): boolean {
  const verdict = judgeErrno(event.kind === 'errno' ? event.value.errno : event.errno);
  return (verdict.kind === 'failure' || verdict.kind === 'no-failure') && verdict.cause.site === site;
}

/** The variable that has the result at each of these places. One is added if the code keeps none. */
function holdResult(draft: Draft, site: CallSite, places: readonly Node[]): string | undefined {
  const { view } = draft;
  const { holder, node } = site;
  const statement = view.statementOf(node);
  if (!statement || places.some(({ start }) => start < node.end)) return undefined;
  if (holder) {
    const { name, declarator } = holder.root;
    const end = Math.max(...places.map(({ start }) => start));
    const isChanged = view.nodes.some(
      (other) =>
        other.kind === 'assignment' && other.start > node.end && other.end <= end && isName(other.target, name),
    );
    const isVisible = places.every((place) => view.declaratorOf(name, place) === declarator);
    return holder.parent || isChanged || !isVisible ? undefined : name;
  }
  const block = view.parentOf(statement);
  if (block?.kind !== 'block' || !places.every((place) => view.contains(block, place))) return undefined;
  const isContested = view.flow.trace
    .events('call')
    .some(
      (call) =>
        call.site !== site &&
        call.contract.errno === 'unset' &&
        !call.site.holder &&
        view.contains(block, call.site.node),
    );
  const variable = { name: freshName(view, 'rc', statement), isContested };
  if (soleCall(statement) !== node) return hoist(draft, node, variable) ? variable.name : undefined;
  if (node.macro) return undefined;
  draft.instead(statement, defineVariable(draft, statement, { ...variable, value: view.textOf(node) }));
  return variable.name;
}

function useAt(draft: Draft, read: Node, name: string, isLookup: boolean): boolean {
  const { view } = draft;
  const describe = (): string =>
    isLookup ? draft.call('gai_strerror', name) : draft.include('string.h').call('strerror', name);
  if (read.isSpelled && view.textOf(read) === 'errno') {
    const user = view.parentOf(read);
    if (!isLookup) draft.replace(read, name);
    else if (user?.kind === 'call' && user.isSpelled && calleeName(user) === 'strerror')
      draft.replace(user, describe());
    else return false;
    return true;
  }
  const statement = view.statementOf(read);
  if (!statement) return false;
  const call = writtenCall(view, statement);
  const [label] = call?.arguments ?? [];
  if (call?.name.text === 'perror' && label && (label.text !== 'NULL' || isLookup)) {
    const literal = label.text === 'NULL' ? '' : literalBody(label)?.replaceAll('%', '%%');
    const message = literal === undefined ? ['"%s: %s\\n"', label.text] : [`"${literal}${literal ? ': ' : ''}%s\\n"`];
    draft.replace(call, draft.call('fprintf', 'stderr', ...message, describe()));
    return true;
  }
  // Any other reader takes the error from errno, which cannot hold the code of a failed lookup.
  if (isLookup || (statement.kind !== 'expression' && statement.kind !== 'return')) return false;
  if (statement.kind === 'return' && callsIn(statement).length > 1) return false;
  draft.include('errno.h').before(statement, `errno = ${name};`);
  return true;
}
