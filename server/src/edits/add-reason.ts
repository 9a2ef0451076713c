import { indexOfRole } from '../contracts/contract';
import type { CallEvent } from '../flow/trace';
import type { EditContext } from './edit-context';
import { isErrnoIntact } from './failure/errno-intact';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { callsIn, surelyKeepsErrno } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { literalBody, writtenCall } from './writing/written-call';

/** Ends a message with errno's text, if errno is about a failure on every path to it. */
export function addReason(context: EditContext, { site, contract }: CallEvent): Fix[] {
  const view = FunctionView.of(context);
  const call = site.node.macro ? undefined : writtenCall(view, site.node);
  const isIntact = isErrnoIntact(view.runsOf(site));
  if (!call || !isIntact || !site.node.arguments.flatMap(callsIn).every(surelyKeepsErrno)) return [];
  const draft = new Draft(view);
  const description = { title: 'Add the reason to the message', safe: false };
  if (contract.origin === 'library' && /^(?:err|warn)x$/.test(contract.name))
    return draft.replace(call.name, contract.name.slice(0, -1)).finish(description);
  const [format, last] = [call.arguments[indexOfRole(contract, 'format')], call.arguments.at(-1)];
  const text = literalBody(format);
  // Numbered arguments cannot be mixed with plain ones, and a `va_list` takes no more.
  if (!format || !last || text === undefined || /%\d+\$|\\\\n$/.test(text) || contract.name.startsWith('v')) return [];
  const ending = /[.!:]* *((?:\\n)*)$/.exec(text);
  return draft
    .include('errno.h', 'string.h')
    .replace(format, `"${text.slice(0, ending?.index)}: %s${ending?.[1] ?? ''}"`)
    .insert(last.end, `, ${draft.call('strerror', 'errno')}`)
    .finish(description);
}
