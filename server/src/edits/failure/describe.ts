import { type Contract, hasRole } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import { factOf } from '../../flow/values';
import type { Statement } from '../../syntax/ast';
import type { FunctionView } from '../writing/function-view';
import type { Failure } from './reports';

const TAKES_PATH = /^(?:f?open(?:64)?|creat(?:64)?|opendir|l?stat|chdir|chroot|truncate|l?chown|readlink|realpath)$/;

/** What a message about the failure of this call can say. */
export function describeFailure(
  view: FunctionView,
  statement: Statement,
  { site, contract, setsErrno }: { site: CallSite; contract: Contract; setsErrno: boolean },
): Failure {
  const opener = view
    .runsOf(site)
    .flatMap((run) => run.arguments.map(({ value }) => factOf(value)?.source))
    .filter((source) => source?.kind === 'call');
  const isOfOneFile =
    opener.every((source) => source === opener[0]) && (hasRole(contract, 'write') || contract.concern === 'close');
  const named = TAKES_PATH.test(contract.name) ? site : isOfOneFile ? opener[0] : undefined;
  return {
    action: contract.name,
    path: named && TAKES_PATH.test(named.name ?? '') ? pathOf(view, named, statement, named === site) : undefined,
    setsErrno,
    isAllocation: contract.concern === 'alloc',
  };
}

/** Away from the open, only a parameter that is never changed or freed is sure still to name the file. */
function pathOf(view: FunctionView, opener: CallSite, at: Statement, isHere: boolean): string | undefined {
  const [path] = opener.node.arguments;
  const text = path && view.spellingOf(path);
  if (text === undefined || !/^(?:\w+(?:(?:->|\.)\w+|\[\w+\])*|"[^"]*")$/.test(text)) return undefined;
  if (isHere || path?.kind === 'string') return text;
  const isParameter = path?.kind === 'name' && !view.declaratorOf(text, at) && view.typeOf(text, at) !== undefined;
  const isTouched = view.nodes.some((node) => {
    if (node.start < opener.node.end || node.start > at.end) return false;
    if (node.kind === 'assignment') return view.textOf(node.target) === text;
    return node.kind === 'call' && /free/i.test(view.textOf(node.callee));
  });
  return isParameter && !isTouched ? text : undefined;
}
