import { firstOfEach } from '../collections/groups';
import { isStated, mayBeEndOfInput, overwritesErrno } from '../contracts/contract';
import { saveErrno } from '../edits/save-errno';
import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite } from '../flow/graph/instructions';
import { actsOn, isDecision, isRunOf, runsOf } from '../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { ErrnoEvent, TraceEvent } from '../flow/trace';
import { hasFailed } from '../flow/values';
import { ERRNO } from '../syntax/mentions';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { callersOnlyTestSign } from './shared/callers';
import { evidenceOf, formatsIntoMemory, isSeldomAtWork, type Loss } from './shared/errno/errno-losses';
import { errnoReads, isIdleRead, type JudgedRead } from './shared/errno/errno-reads';
import { maySpoilHelpersError, spoiledReturns } from './shared/errno/spoiled-returns';
import { nameOf, readSpan, spanOf } from './shared/evidence';
import { isMistested, testsOf } from './shared/sites';

export const errnoClobbered: Rule = {
  name: 'errno-clobbered',
  summary: 'A call between a failure and the read of errno may overwrite it',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `A call that may change errno runs between a failure and the read of errno: in clean-up, at a \`goto\` label,
in a helper, or among the reporter's own arguments. A failure return with errno spoiled, whether a call or an
assignment had set it, is reported too when a caller reads it.
\`free\`, \`gettext\`, formatting into memory and functions such as \`strlen\` count as preserving errno.`,
    why: `The message or the branch is about the clean-up or the logging, not about what failed. It shows just when
things go wrong twice, or when a library call sets errno on its way to success, as \`isatty\` does inside stdio.`,
    faulty: `#include <stdio.h>
#include <unistd.h>

int finish(int fd)
{
    if (fsync(fd) != 0) {
        close(fd);
        perror("fsync");
        return -1;
    }
    return close(fd);
}`,
    repaired: `#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int finish(int fd)
{
    if (fsync(fd) != 0) {
        int saved_errno = errno;
        close(fd);
        errno = saved_errno;
        perror("fsync");
        return -1;
    }
    return close(fd);
}`,
    whenToIgnore: `Where the call in between is known to keep errno in a way that errlint cannot see, declare it under
\`functions\` in the configuration, with \`"errno": "preserved"\`.`,
    cwe: [755],
    cert: ['ERR30-C'],
  },
  matters: maySpoilHelpersError,
  check: (context) => [...clobberedReads(context), ...spoiledReturns(context)],
};

function clobberedReads(context: FunctionContext): Report[] {
  const losses = errnoReads(context.flow.trace).flatMap((paths) =>
    paths
      .flatMap(({ event, verdict }) =>
        verdict.kind === 'overwritten' &&
        !isIdleRead(event, context.purpose) &&
        !isOwnPrefix(context, event, verdict.by) &&
        !usesSavedErrno(context, event) &&
        !isSeldomAtWork(context, verdict.by) &&
        isMeant(context, verdict, paths)
          ? [{ event, ...verdict }]
          : [],
      )
      .slice(0, 1),
  );
  // An error that is returned to callers who look only at its sign is lost to nobody.
  const felt = losses.filter(({ event }) => event.purpose !== 'return' || !callersOnlyTestSign(context));
  return firstOfEach(felt, ({ by }) => by).map((loss) => ({
    // A copy made too late is wrong where it is made.
    at: isCopy(loss.event) ? spanOf(loss.event.value.origin) : readSpan(loss.event),
    message: readMessage(loss),
    // A macro that overwrites errno before it reads it is mended once, in its definition.
    cause:
      !loss.by.node.isSpelled && loss.by.node.macro?.start === loss.event.node.macro?.start
        ? loss.by.node.macro?.name
        : undefined,
    related: evidenceOf(loss),
    fixes: saveErrno(context, { cause: loss.cause?.site, by: loss.by, at: loss.event }),
  }));
}

/**
 * A report's first line, on stderr. If that fails, the line with errno in it is lost as well, so neither a macro nor a
 * large project is worth changing for it.
 */
function isOwnPrefix({ customs }: FunctionContext, read: ErrnoEvent, by: CallSite): boolean {
  const isForStderr = ({ arguments: given }: CallSite): boolean => given.some(({ key }) => key === '::stderr');
  if (read.purpose !== 'report' || !isForStderr(by)) return false;
  if (!by.node.isSpelled && by.node.macro?.start === read.node.macro?.start) return true;
  const isOtherCulprit = (event: TraceEvent): boolean =>
    event.kind === 'call' && overwritesErrno(event.contract) && !isForStderr(event.site);
  return customs.isLenient && findOnEveryPath([read], 'previous', isRunOf(by), isOtherCulprit) !== undefined;
}

/** A helper that is given `%m`, and sets errno without ever reading it, prints an error that was saved for it. */
function usesSavedErrno({ scope }: FunctionContext, { node, reader }: ErrnoEvent): boolean {
  const callee = reader?.node === node ? scope.callee(reader.name ?? '') : undefined;
  return (
    callee?.kind === 'project' &&
    callee.definitions.every(
      ({ mentions }) => mentions.restoresErrno && mentions.calls.every(({ name }) => name !== ERRNO),
    )
  );
}

function isCopy({ node, value }: ErrnoEvent): boolean {
  return !spanContains(node, value.origin);
}

/** Whether the read is about the lost error. It is not if the code gets there just as well with no failure at all. */
function isMeant({ flow }: FunctionContext, { cause, by }: Loss, paths: readonly JudgedRead[]): boolean {
  if (!cause)
    return (
      flow.definition.name !== 'main' &&
      // A report in a loop, with no failure before it, overwrites only what its own last run has printed.
      paths.every(
        ({ event, verdict }) => event.reader !== by && verdict.kind !== 'failure' && verdict.kind !== 'no-failure',
      )
    );
  // A call that is tried again means its newest error.
  if (cause.site === by || formatsIntoMemory(cause) || isMistested(flow.trace, cause.site)) return false;
  // Only the read of errno itself has suggested that a helper failed.
  if (!isStated(cause.contract) && !cause.contract.concern && testsOf(flow.trace, cause.site).length === 0)
    return false;
  // A read from a socket that is not connected is the old way to learn why it is not.
  if (cause.site.name === 'getpeername' && by.name === 'read') return false;
  if (skipsFailedHandle(flow, by, cause.site)) return false;
  if (cause.contract.errno === 'unset' || cause.contract.errno === 'changes') return false;
  // Unless errno was zeroed for the purpose, it is not read about the end of the input.
  if (mayBeEndOfInput(cause.contract) && !cause.wasCleared) return false;
  const unrelated = new Set<TraceEvent>(
    paths
      .filter(({ verdict }) => verdict.kind !== 'overwritten' && verdict.kind !== 'failure')
      .map(({ event }) => event),
  );
  const reads = paths.map(({ event }) => event);
  const isStraightAfter = findOnEveryPath(reads, 'previous', isRunOf(by), isDecision) !== undefined;
  if (unrelated.size === 0 || isStraightAfter) return true;
  const successes = testsOf(flow.trace, cause.site).filter(({ after }) => !hasFailed(after));
  const isAnotherTry = isRunOf(cause.site);
  return findOnSomePath(successes, 'next', (event) => unrelated.has(event), isAnotherTry) === undefined;
}

/** A helper such as `if (fd >= 0) close(fd);` does nothing with what a failed open has given. */
function skipsFailedHandle({ trace }: FunctionFlow, helper: CallSite, opener: CallSite): boolean {
  return runsOf(trace, helper).some((run) => run.arguments.length === 1 && actsOn(run, opener.key, 'test'));
}

function readMessage({ event, cause, by }: Loss & { event: ErrnoEvent }): string {
  const lost = cause ? `the error of ${nameOf(cause.site)}` : 'errno';
  const isArgument =
    event.reader !== undefined && event.reader !== by && by.node.isSpelled && spanContains(event.reader.node, by.node);
  const culprit = isArgument ? `${nameOf(by)} runs first, as an argument, and` : nameOf(by);
  return `${culprit} may overwrite ${lost} before it is read here. Save errno ${cause ? 'right after the failure' : 'first'}.`;
}
