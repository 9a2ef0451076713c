import { type Contract, hasRole } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import type { Statement } from '../../syntax/ast';
import { isName } from '../../syntax/walk';
import type { FunctionView } from '../writing/function-view';
import { openerOf } from './opener';
import type { Failure } from './reports';

const TAKES_PATH = /^(?:f?open(?:64)?|creat(?:64)?|opendir|l?stat|chdir|chroot|truncate|l?chown|readlink|realpath)$/;
const PATH_PARAMETER = /path|file_?name|^f(?:ile|name)$/i;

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

/** Away from the open, only a variable that is never changed or freed is sure still to name the file. */
function pathOf(view: FunctionView, opener: CallSite, at: Statement, isHere: boolean): string | undefined {
  const [path] = opener.node.arguments;
  const text = path && view.spellingOf(path);
  if (text === undefined || !/^(?:\w+(?:(?:->|\.)\w+|\[\w+\])*|"[^"]*")$/.test(text)) return undefined;
  if (isHere || path?.kind === 'string') return text;
  const declarator = view.declaratorOf(text, at);
  if (path?.kind !== 'name' || !view.typeOf(text, at) || declarator !== view.declaratorOf(text, path)) return undefined;
  const isTouched = view.nodes.some((node) => {
    if (node.start < opener.node.end || node.start > at.end) return false;
    if (node.kind === 'assignment') return view.textOf(node.target) === text;
    if (node.kind !== 'call') return false;
    // A local may point into something else that is freed, or be a buffer that is filled anew.
    const isRefilled = declarator !== undefined && isName(node.arguments[0], text);
    return isRefilled || (declarator ? /free|release|reset|clear/i : /free/i).test(view.textOf(node.callee));
  });
  return isTouched ? undefined : text;
}
