import { hasTrait, indexOfRole } from '../contracts/contract';
import { checkResult } from '../edits/check-result';
import { assignmentsIn, readsPlace } from '../flow/graph/instructions';
import { actsOn, factInRole, isResultIgnored, isRunOf } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { CallEvent, TraceEvent } from '../flow/trace';
import { isVoid } from '../syntax/ast';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { isDiscardedByCustom } from './shared/callers';
import { calleeSpan, nameOf } from './shared/evidence';
import { findUntroubledExit, isDebugOutput, isOnFailingPath } from './shared/failure-paths';
import { isDispensable, risksStoredData } from './shared/results/dispensable-writes';
import { uncheckedCalls } from './shared/results/unchecked';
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
      (run) => !isDispensable(context, run) && (contract.isBuffered !== true || escapesFerror(context, run)),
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
