import { type Contract, hasRole } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import type { AnyNode, Expression, Statement } from '../../syntax/ast';
import { descendantsOf, isName } from '../../syntax/walk';
import { rootName } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { openerOf } from './opener';
import type { Failure } from './reports';

const TAKES_PATH = /^(?:f?open(?:64)?|creat(?:64)?|opendir|l?stat|chdir|chroot|truncate|l?chown|readlink|realpath)$/;
const PATH_PARAMETER = /path|file_?name|^f(?:ile|name)$/i;
const RELEASES = /free|release|reset|clear/i;

/** What a message about the failure of this call can say. */
export function describeFailure(
  view: FunctionView,
  statement: Statement,
  { site, contract, setsErrno }: { site: CallSite; contract: Contract; setsErrno: boolean },
): Failure {
  const isOfOneFile = hasRole(contract, 'write') || contract.concern === 'close';
  const named = TAKES_PATH.test(contract.name) ? site : isOfOneFile ? openerOf(view, site) : undefined;
  return {
    action: contract.name,
    path: named && takesPath(view, named) ? pathOf(view, named, statement, named === site) : undefined,
    setsErrno,
    isAllocation: contract.concern === 'alloc',
  };
}

/** A wrapper of the project's is known by the name and type of its first parameter. */
function takesPath(view: FunctionView, { name = '' }: CallSite): boolean {
  const callee = view.context.scope.callee(name);
  if (callee.kind !== 'project') return TAKES_PATH.test(name);
  const first = callee.definitions[0]?.signature.parameters[0];
  return first?.type.base === 'char' && first.type.pointers === 1 && PATH_PARAMETER.test(first.name ?? '');
}

/** Away from the open, only a variable or a member that is never changed or freed is sure still to name the file. */
function pathOf(view: FunctionView, opener: CallSite, at: Statement, isHere: boolean): string | undefined {
  const [path] = opener.node.arguments;
  const text = path && view.spellingOf(path);
  if (!path || text === undefined || !/^(?:\w+(?:(?:->|\.)\w+|\[\w+\])*|"[^"]*")$/.test(text)) return undefined;
  if (isHere || path.kind === 'string') return text;
  const root = rootName(path);
  if (root === undefined || text.includes('[') || view.declaratorOf(root, at) !== view.declaratorOf(root, path))
    return undefined;
  const isLocal = view.declaratorOf(root, at) !== undefined;
  const owners = isLocal ? namesBehind(view, root) : undefined;
  const isTouched = view.nodes.some((node) => {
    if (node.start < opener.node.end || node.start > at.end) return false;
    if (node.kind === 'assignment') return rootName(node.target) === root && text.startsWith(view.textOf(node.target));
    if (node.kind !== 'call') return false;
    const isWholePassed = path.kind === 'member' && node.arguments.some((value) => isWhole(value, root));
    const isRefilled =
      (isLocal || path.kind === 'member') && node.arguments[0] && view.textOf(node.arguments[0]) === text;
    if (isWholePassed || isRefilled) return true;
    const callee = view.textOf(node.callee);
    // What a parameter or a global points into is out of sight, so any `free` may be of that.
    if (!owners) return /free/i.test(callee);
    return RELEASES.test(callee) && namesIn(node).some((name) => owners.has(name));
  });
  return isTouched ? undefined : text;
}

function isWhole(value: Expression, name: string): boolean {
  return isName(value.kind === 'unary' ? value.operand : value, name);
}

function namesIn(node: AnyNode): string[] {
  return descendantsOf(node).flatMap((inner) =>
    inner.kind === 'name' || inner.kind === 'declarator' ? [inner.name] : [],
  );
}

/** A local, and the names that it may point into: those that meet it, or one of them, where it is given a value. */
function namesBehind(view: FunctionView, local: string): Set<string> {
  const names = new Set([local]);
  const isSet = (node: AnyNode, name: string): boolean =>
    (node.kind === 'declarator' && node.name === name) ||
    (node.kind === 'assignment' && rootName(node.target) === name) ||
    (node.kind === 'call' && node.arguments.some((value) => value.kind === 'unary' && rootName(value) === name));
  for (const name of names)
    for (const node of view.nodes) if (isSet(node, name)) for (const other of namesIn(node)) names.add(other);
  return names;
}
