import { hasRole, hasTrait } from '../../../contracts/contract';
import { type FunctionFlow, isHandlerShaped } from '../../../flow/function-flow';
import { actsOn, argumentInRole, factInRole, isDecision, isResultIgnored, writesToStderr } from '../../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../../flow/search';
import type { CallEvent, Trace, TraceEvent } from '../../../flow/trace';
import { factOf } from '../../../flow/values';
import type { FunctionContext } from '../../rule';
import { isInForkedChild } from '../failure-paths';
import { keepsRuntimeFile, opensDevice } from './written-files';
import { isInstalledHandler } from '../signal-handlers';

/** Whether the program can do without this write, or learns of its loss in another way. */
export function isDispensable(context: FunctionContext, write: CallEvent): boolean {
  return (
    writesToStderr(write) ||
    isPartingWord(write) ||
    isLastWordToPeer(write) ||
    isForDevice(write) ||
    awaitsAnswer(write) ||
    isHandlersNote(context, write)
  );
}

/** A child's last word down a pipe: the parent takes its absence for the failure, and nobody else is left to tell. */
function isPartingWord(write: CallEvent): boolean {
  const leaves = findOnEveryPath(
    [write],
    'next',
    (event) => event.kind === 'exit' && event.how !== 'return',
    isDecision,
  );
  return write.contract.isBuffered !== true && leaves !== undefined && isInForkedChild(write);
}

/** A line end for a terminal, or a note just before hanging up on a peer that may well be gone already. */
function isLastWordToPeer(write: CallEvent): boolean {
  const [, data] = write.site.arguments;
  if (write.contract.isBuffered === true) return false;
  const isToConsole = /std(?:out|err)|con|tty|term/i.test(write.site.arguments[0]?.key ?? '');
  if (isToConsole && data?.kind === 'text' && /^\s+$/.test(data.text)) return true;
  const handle = factInRole(write, 'write');
  const next = findOnSomePath([write], 'next', ({ kind }) => kind === 'call');
  return handle?.contract?.opens === 'socket' && next !== undefined && actsOn(next, handle.source.key, 'close');
}

/** A request that is lost shows when its answer is read. */
function awaitsAnswer(write: CallEvent): boolean {
  const peer = argumentInRole(write, 'write')?.operand?.key;
  const readsAnswer = (event: TraceEvent): boolean =>
    event.kind === 'call' && argumentInRole(event, 'read')?.operand?.key === peer && !isResultIgnored(event.site);
  return (
    write.contract.isBuffered !== true &&
    peer !== undefined &&
    findOnSomePath([write], 'next', readsAnswer) !== undefined
  );
}

function isForDevice(write: CallEvent): boolean {
  const source = factInRole(write, 'write')?.source;
  return (
    source?.kind === 'call' && (opensDevice(source) || source.arguments.some(({ key }) => key.includes('O_NOCTTY')))
  );
}

/** A signal handler's raw writes are notes for the terminal and wake-ups, and it has nobody to tell of a failure. */
function isHandlersNote(context: FunctionContext, { contract }: CallEvent): boolean {
  return contract.isBuffered !== true && isHandlerShaped(context.flow.definition) && isInstalledHandler(context);
}

/**
 * Most raw writes that a large project leaves untested are notes down a pipe or for a terminal, and not needed.
 * A literal only fills a stream's buffer, so its close is the place to check.
 */
export function risksStoredData(flow: FunctionFlow, write: CallEvent): boolean {
  const { trace } = flow;
  const { site, contract } = write;
  const target = argumentInRole(write, 'write');
  const opened = factOf(target?.value)?.contract?.opens;
  if (contract.isBuffered === true) return site.arguments[0]?.kind !== 'text' && opened !== 'pipe';
  if (keepsRuntimeFile(flow)) return false;
  if (opened === 'descriptor' || contract.name.includes('pwrite')) return true;
  const showsThatItMatters = (call: CallEvent): boolean =>
    call.site.arguments[0]?.key === target?.operand?.key &&
    (hasTrait(call.contract, 'seeks') ||
      hasRole(call.contract, 'sync') ||
      (hasRole(call.contract, 'write') && !isResultIgnored(call.site)));
  const isCopy = site.arguments[2]?.kind === 'place' && passesOnInput(trace, write);
  return isCopy || trace.events('call').some(showsThatItMatters);
}

/** `write(out, buffer, n)` after `n = read(in, buffer, size)`. */
function passesOnInput(trace: Trace, { site }: CallEvent): boolean {
  return trace
    .events('call')
    .some((call) => hasRole(call.contract, 'read') && call.site.holder?.key === site.arguments[2]?.key);
}
