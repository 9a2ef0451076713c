import { hasRole, hasTrait, indexOfRole } from '../contracts/contract';
import { checkResult } from '../edits/check-result';
import { type FunctionFlow, isHandlerShaped } from '../flow/function-flow';
import { assignmentsIn, readsPlace } from '../flow/graph/instructions';
import {
  actsOn,
  argumentInRole,
  factInRole,
  isDecision,
  isResultIgnored,
  isRunOf,
  writesToStderr,
} from '../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { CallEvent, Trace, TraceEvent } from '../flow/trace';
import { factOf } from '../flow/values';
import { isVoid } from '../syntax/ast';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { isDiscardedByCustom } from './shared/callers';
import { calleeSpan, nameOf } from './shared/evidence';
import { findUntroubledExit, isDebugOutput, isInForkedChild, isOnFailingPath } from './shared/failure-paths';
import { uncheckedCalls } from './shared/results/unchecked';
import { keepsRuntimeFile, opensDevice } from './shared/results/written-files';
import { isInstalledHandler } from './shared/signal-handlers';
import { isLostEverywhere, isWaivedByComment, sitesWhere, testsOf } from './shared/sites';

export const uncheckedWrite: Rule = {
  name: 'unchecked-write',
  summary: 'The result of a write is lost, and no later ferror covers it',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `The result of \`fwrite\`, \`write\`, \`send\` or one of their kin is lost, or a loop adds it to an
offset untested. For a stream, a later \`ferror\`
covers all writes. A caller's stream is the caller's to check, unless the function goes on to return success in a file
that never calls \`ferror\`.`,
    why: `On a full disk the data is cut short while the program reports success. A checked \`fclose\` is not enough:
a large \`fwrite\` bypasses the buffer, and after it fails glibc's \`fclose\` has nothing to flush and returns 0.`,
    faulty: `#include <stdio.h>

int save(const char *path, const void *data, size_t size)
{
    FILE *out = fopen(path, "wb");
    if (out == NULL)
        return -1;
    fwrite(data, 1, size, out);
    return fclose(out);
}`,
    repaired: `#include <stdio.h>

int save(const char *path, const void *data, size_t size)
{
    FILE *out = fopen(path, "wb");
    if (out == NULL)
        return -1;
    if (fwrite(data, 1, size, out) != size) {
        fclose(out);
        return -1;
    }
    return fclose(out);
}`,
    whenToIgnore: `A byte written only to wake another thread may be dropped when the pipe is full: write
\`(void)!write(...)\`. Writes to stderr are never reported, and stdout is left to \`stdout-unchecked\`.`,
    cwe: [252],
    cert: ['ERR33-C'],
  },
  check: (context) => [...lostWrites(context), ...blindWriteLoops(context)],
};

function lostWrites(context: FunctionContext): Report[] {
  const { flow } = context;
  return sitesWhere(flow.trace, ({ contract }) => contract.concern === 'write').flatMap(({ site, contract, runs }) => {
    if (!isLostEverywhere(context, site) || isOnFailingPath(flow, runs)) return [];
    // A datagram may be lost on the way whatever the call says, and a peer that has gone needs no reply.
    if (
      hasTrait(contract, 'sends-datagram') ||
      (contract.header === 'sys/socket.h' &&
        (isVoid(flow.definition.signature.returnType) || context.customs.isLenient))
    )
      return [];
    if (isDebugOutput(flow, site.arguments[indexOfRole(contract, 'write')]?.key ?? '')) return [];
    const exposed = runs.filter(
      (run) =>
        !writesToStderr(run) &&
        !isPartingWord(run) &&
        !isLastWordToPeer(run) &&
        !isForDevice(run) &&
        !awaitsAnswer(run) &&
        !isHandlersNote(context, run) &&
        (contract.isBuffered !== true || escapesFerror(context, run)),
    );
    if (exposed.length === 0 || isWaivedByComment(context, site)) return [];
    if (contract.origin === 'inferred' && isDiscardedByCustom(context, contract.name)) return [];
    if (context.customs.isLenient && !exposed.some((run) => risksStoredData(flow, run))) return [];
    // Who retries a write and drops the result has thought about how it fails.
    if (site.isRetried && context.customs.isLenient) return [];
    const remedy =
      contract.isBuffered === true ? 'Test the count, or test `ferror` before the close.' : 'Test the count.';
    return [
      {
        at: calleeSpan(site),
        message: `The result of ${nameOf(site)} is lost, so a failed or short write goes unnoticed. ${remedy}`,
        fixes: checkResult(context, site, contract),
      },
    ];
  });
}

/** `done += write(fd, data + done, size - done)` goes backwards when the write fails. */
function blindWriteLoops(context: FunctionContext): Report[] {
  const { graph, trace } = context.flow;
  const isBlindLoop = (write: CallEvent): boolean => {
    const { site } = write;
    const offset = assignmentsIn(graph).find(
      ({ node, target, value }) =>
        target.kind === 'place' &&
        value?.kind === 'computation' &&
        (site.holder ? readsPlace(value, site.holder) : spanContains(node, site.node)) &&
        site.arguments.some((given) => readsPlace(given, target)),
    )?.target;
    if (!offset) return false;
    // Beside the loop's own test, one of the offset looks for the failure.
    const looks = graph.blocks.filter(
      ({ terminator }) => terminator.kind === 'branch' && terminator.left.key === offset.key,
    );
    return (
      looks.length <= 1 &&
      testsOf(trace, site).length === 0 &&
      findOnSomePath([write], 'next', isRunOf(site)) !== undefined
    );
  };
  return uncheckedCalls(
    context,
    (write) => write.contract.concern === 'write' && !isResultIgnored(write.site) && isBlindLoop(write),
  );
}

/** Whether this function can end the stream's life, or report success, with its error flag unread. */
function escapesFerror({ flow, functionsOfFile }: FunctionContext, write: CallEvent): boolean {
  const stream = factInRole(write, 'write');
  if (!stream || stream.source.kind === 'standard') return false;
  const { key } = stream.source;
  const isCovered = (event: TraceEvent): boolean =>
    actsOn(event, key, 'ferror', 'keep') || (event.kind === 'escape' && event.fact.source.key === key);
  const close = findOnSomePath(
    [write],
    'next',
    (event) => actsOn(event, key, 'close') && !isOnFailingPath(flow, [event]),
    isCovered,
  );
  if (close) return true;
  const exit = findUntroubledExit(flow, [write], (event) => isCovered(event) || actsOn(event, key, 'close'));
  if (!exit || exit.value?.kind === 'followed') return false;
  if (stream.isOwned) return true;
  // The stream's owner may ask it later. Still, a function that returns success has vouched for the write itself.
  const isFerrorInUse = functionsOfFile().some(({ mentions }) =>
    mentions.calls.some(({ name }) => name.startsWith('ferror')),
  );
  const returned = exit.node.kind === 'return' ? exit.node.value : undefined;
  const isWrittenStatus = returned?.kind === 'number' || (returned?.kind === 'name' && /^true$/i.test(returned.name));
  const { returnType, parameters } = flow.definition.signature;
  const isGivenStream = /^(?:int|bool)$/.test(returnType.base) && parameters.some(({ name }) => name === key);
  return isGivenStream && isWrittenStatus && flow.endingOf(exit) === 'success' && !isFerrorInUse;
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

/**
 * Most raw writes that a large project leaves untested are notes down a pipe or for a terminal, which it can do without.
 * A literal only fills a stream's buffer, so its close is the place to check.
 */
function risksStoredData(flow: FunctionFlow, write: CallEvent): boolean {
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
