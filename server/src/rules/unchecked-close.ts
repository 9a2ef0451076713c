import { hasRole, hasTrait, indexOfRole, isStated, type Role } from '../contracts/contract';
import { checkClose } from '../edits/check-close';
import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite } from '../flow/graph/instructions';
import { isVerbose } from '../flow/guards';
import { errorNameIn } from '../flow/mistakes';
import {
  actsOn,
  argumentInRole,
  factInRole,
  isFailedTest,
  isResultIgnored,
  isResultLost,
  verifies,
} from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { CallEvent, ExitEvent, TraceEvent } from '../flow/trace';
import { type Fact, hasFailed } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf, quote } from './shared/evidence';
import { findUntroubledExit } from './shared/failure-paths';
import { isFileWorthChecking } from './shared/results/written-files';
import { isLostEverywhere, isWaivedByComment, sitesWhere, testsOf } from './shared/sites';
import { isComplaint, literalText } from './shared/wording';

export const uncheckedClose: Rule = {
  name: 'unchecked-close',
  summary: 'The flush, sync or close of a written file is ignored on the way to success',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `\`fclose\`, \`fflush\`, \`fsync\` or \`close\` of a handle that was written is ignored on a path to success,
and no checked flush or sync follows the last write. A run of \`fprintf\` or \`fputs\` is judged once, here.`,
    why: `stdio keeps output in a buffer, so the close is often the first call that touches the disk, and the only one
that fails. NFS and quotas report write errors at \`close\` too. The file is cut short and the function succeeds.`,
    faulty: `#include <stdio.h>

int save_count(const char *path, int count)
{
    FILE *out = fopen(path, "w");
    if (out == NULL)
        return -1;
    fprintf(out, "%d\\n", count);
    fclose(out);
    return 0;
}`,
    repaired: `#include <stdio.h>

int save_count(const char *path, int count)
{
    FILE *out = fopen(path, "w");
    if (out == NULL)
        return -1;
    fprintf(out, "%d\\n", count);
    int failed = ferror(out);
    if (fclose(out) != 0 || failed)
        return -1;
    return 0;
}`,
    whenToIgnore: `For output that may be lost, such as a debug dump, write \`(void)fclose(out)\`. Sockets, pipes,
devices, temporary files and handles that were only read are not reported. Nor is a file that a \`void\` function silently
does without when it cannot be opened.`,
    cwe: [252],
    cert: ['ERR33-C', 'FIO42-C'],
  },
  check,
};

const FINISHING_NAME = /sync|flush|close|finish|commit|check/i;
const REMOVING_NAME = /remove|unlink|delete/i;
const FINISHING: readonly Role[] = ['close', 'sync', 'flush'];

function check(context: FunctionContext): Report[] {
  return sitesWhere(context.flow.trace, ({ contract }) => contract.concern === 'close').flatMap(
    ({ site, contract, runs }) => {
      const role = FINISHING.find((candidate) => hasRole(contract, candidate));
      // A macro that flushes what it prints does so to be seen at once.
      if (!role || (role === 'flush' && !site.node.isSpelled) || !isLostEverywhere(context, site)) return [];
      if (followsRecordedError(context.flow, site)) return [];
      const write = runs.map((run) => writeAtStake(context, run, role)).find((found) => found !== undefined);
      if (!write || [site, write.site, ...openersOf(runs, role)].some((call) => isWaivedByComment(context, call)))
        return [];
      const handle = quote(context.text, site.arguments[indexOfRole(contract, role)]?.node, 'the file');
      const remedy = contract.name.startsWith('f') && role === 'close' ? 'Test `ferror`, then the close.' : 'Test it.';
      return [
        {
          at: calleeSpan(site),
          message: `The result of ${nameOf(site)} is ignored, so what was written to ${handle} can be lost unnoticed. ${remedy}`,
          related: [atCall(write.site, 'written here')],
          fixes: checkClose(context, site, contract),
        },
      ];
    },
  );
}

function openersOf(runs: readonly CallEvent[], role: Role): CallSite[] {
  const sources = new Set(runs.map((run) => factInRole(run, role)?.source));
  return [...sources].filter((source) => source?.kind === 'call');
}

/** A write whose failure only this call could still show, on a path that goes on to succeed. */
function writeAtStake(context: FunctionContext, run: CallEvent, role: Role): CallEvent | undefined {
  const handle = factInRole(run, role);
  if (!handle || handle.source.kind === 'standard') return undefined;
  const { key } = handle.source;
  const settles = (event: TraceEvent): boolean =>
    (verifies(event, key) && covers(event, key, role)) ||
    mayVerify(event, key) ||
    mayVerifyMember(context, event, run, role);
  // Where the sync is left to a flag, the caller has chosen to do without the assurance.
  const isSyncedOnRequest = (call: CallEvent): boolean =>
    actsOn(call, key, 'sync') && verifies(call, key) && call.site.guard !== undefined;
  if (
    role === 'close' &&
    handle.contract?.opens === 'descriptor' &&
    context.flow.trace.events('call').some(isSyncedOnRequest)
  )
    return undefined;
  const isWrite = (event: TraceEvent): event is CallEvent =>
    event.kind === 'call' &&
    (actsOn(event, key, 'write') ||
      (isOpenedToWrite(handle) && actsOn(event, key, 'keep') && !isStated(event.contract))) &&
    !isVerbose(event.site) &&
    !/^\s+$/.test(literalText(event));
  const write = findOnSomePath(
    [run],
    'previous',
    isWrite,
    (event) => settles(event) || actsOn(event, key, 'read') || isFailedTest(event) || isComplaint(event),
  );
  if (!write || !isFileWorthChecking(context.flow, handle, write, role)) return undefined;

  const isJudgedLater = (event: TraceEvent): boolean =>
    role !== 'close' &&
    (settles(event) ||
      (role === 'flush' && actsOn(event, key, 'ferror')) ||
      (event.kind === 'call' && actsOn(event, key, 'close', 'sync') && isResultLost(event.site)));
  const isRemoval = (event: TraceEvent): boolean => event.kind === 'call' && removesFileOf(event, handle);
  const isMove = (event: TraceEvent): boolean => event.kind === 'call' && hasTrait(event.contract, 'renames');
  const isKept = findOnSomePath([run], 'next', isMove, isRemoval) !== undefined;
  const isThrownAway = (event: TraceEvent): boolean => !isKept && isRemoval(event);
  if (!isKept && isScratchFile(run, key)) return undefined;
  const exit = findUntroubledExit(context.flow, [run], (event) => isJudgedLater(event) || isThrownAway(event));
  // A flush in a function that promises nothing only makes progress visible, unless a sync follows.
  const syncs = (event: TraceEvent): boolean => actsOn(event, key, 'sync');
  const isToBeKept = (end: ExitEvent): boolean =>
    findOnSomePath([run], 'next', syncs) !== undefined ||
    (context.flow.endingOf(end) === 'success' && !isShownAtOnce(context, run, write));
  return exit && (role !== 'flush' || isToBeKept(exit)) ? write : undefined;
}

/** In a large project, text that is flushed untested into a long-lived stream is for a terminal or a peer. */
function isShownAtOnce({ flow, customs }: FunctionContext, flush: CallEvent, write: CallEvent): boolean {
  const isText = !hasRole(write.contract, 'count') && testsOf(flow.trace, write.site).length === 0;
  return isText && factInRole(flush, 'flush')?.source.kind === 'held' && customs.isLenient;
}

/** Only a sync shows that a sync has failed, and a sync knows nothing of a stream's buffer. */
function covers(check: TraceEvent, handleKey: string, lost: Role): boolean {
  if (actsOn(check, handleKey, 'verify')) return true;
  return lost === 'close' || (lost === 'sync') === actsOn(check, handleKey, 'sync');
}

/** A stream that was opened for nothing else is written by whatever it is handed to. */
function isOpenedToWrite({ source, contract }: Fact): boolean {
  const mode =
    source.kind === 'call' && contract?.opens === 'stream'
      ? source.arguments[indexOfRole(contract, 'mode')]
      : undefined;
  return mode?.kind === 'text' && /^[wa][^+]*$/.test(mode.text);
}

/** Code out of sight that takes the handle alone and whose result is looked at, as a sync behind a macro does. */
function mayVerify(event: TraceEvent, handleKey: string): boolean {
  return (
    event.kind === 'call' &&
    actsOn(event, handleKey, 'keep') &&
    !actsOn(event, handleKey, 'write') &&
    !isResultIgnored(event.site) &&
    (event.arguments.length === 1 || FINISHING_NAME.test(event.contract.name))
  );
}

/** A helper that is given the object whose member is closed here, and that flushes or tests some stream. */
function mayVerifyMember(
  { scope, summaries }: FunctionContext,
  event: TraceEvent,
  close: CallEvent,
  role: Role,
): boolean {
  const member = argumentInRole(close, role)?.operand;
  const object = member?.kind === 'place' ? member.parent?.key : undefined;
  if (event.kind !== 'call' || object === undefined) return false;
  const callee = scope.callee(event.site.name ?? '');
  return (
    callee.kind === 'project' &&
    event.site.arguments.some(({ key }) => key === object || key === `&${object}`) &&
    callee.definitions.some((helper) => summaries.survey.mayFinishStream(helper))
  );
}

/** `job->error = E2BIG; fclose(out); return;` is on a path that already fails. */
function followsRecordedError({ graph }: FunctionFlow, close: CallSite): boolean {
  const steps = graph.blocks.find(({ instructions }) => instructions.includes(close))?.instructions ?? [];
  return steps
    .slice(0, steps.indexOf(close))
    .some((step) => step.kind === 'assign' && step.value !== undefined && errorNameIn(step.value) !== undefined);
}

function removesFileOf(removal: CallEvent, { source }: Fact): boolean {
  if (source.kind !== 'call') return false;
  if (hasRole(removal.contract, 'path'))
    return argumentInRole(removal, 'path')?.operand?.key === source.arguments[0]?.key;
  const isGivenItsName = removal.site.arguments.some(
    (given) => given.kind === 'place' && source.arguments.some(({ key }) => key === given.key),
  );
  return isGivenItsName && REMOVING_NAME.test(removal.contract.name);
}

/** A file that is handed to another function after its last write, and may be removed after its close. */
function isScratchFile(close: CallEvent, handleKey: string): boolean {
  const isHandedOn = (event: TraceEvent): boolean => actsOn(event, handleKey, 'keep');
  const isRemoval = (event: TraceEvent): boolean => event.kind === 'call' && REMOVING_NAME.test(event.contract.name);
  const isFailure = (event: TraceEvent): boolean => event.kind === 'test' && hasFailed(event.after);
  return (
    findOnSomePath([close], 'previous', isHandedOn, (event) => actsOn(event, handleKey, 'write')) !== undefined &&
    findOnSomePath([close], 'next', isRemoval, isFailure) !== undefined
  );
}
