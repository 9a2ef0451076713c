import { hasRole, hasTrait, isStated, mayBeEndOfInput } from '../contracts/contract';
import { testBeforeErrno } from '../edits/test-before-errno';
import { isDecision } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { ErrnoEvent, TraceEvent } from '../flow/trace';
import { type ErrnoCandidate, outcomeOf } from '../flow/values';
import { descendantsOf } from '../syntax/walk';
import type { FunctionContext, Report, Rule } from './rule';
import { errnoReads, isGivenResult, type JudgedRead, oncePerCause } from './shared/errno-reads';
import { atCall, nameOf, readSpan } from './shared/evidence';

export const errnoWithoutFailure: Rule = {
  name: 'errno-without-failure',
  summary: 'errno is read where the last call has not failed',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `errno decides a branch where the last call may have succeeded, or is reported where that call surely
succeeded or was never tested. A \`read\` that returns 0 has reached the end of its input, and has not failed.`,
    why: `A call that succeeds does not clear errno, and may even set it. What is read is left over from some earlier
call, so the branch is taken by chance, a retry loop spins, or the message names the wrong cause.`,
    faulty: `#include <errno.h>
#include <unistd.h>

ssize_t read_some(int fd, void *buffer, size_t size)
{
    ssize_t got;
    do
        got = read(fd, buffer, size);
    while (errno == EINTR);
    return got;
}`,
    repaired: `#include <errno.h>
#include <unistd.h>

ssize_t read_some(int fd, void *buffer, size_t size)
{
    ssize_t got;
    do
        got = read(fd, buffer, size);
    while (got < 0 && errno == EINTR);
    return got;
}`,
    whenToIgnore: `A debug trace may print errno whatever happened. A helper that reads its caller's errno is not
reported; its callers are judged instead.`,
    cwe: [253],
    cert: ['ERR30-C'],
  },
  check,
};

const NAMES_ERRNO = /errno|perr|strerr|^sys|^v?(?:err|warn)$/i;

interface Misread {
  readonly event: ErrnoEvent;
  readonly cause: ErrnoCandidate;
}

function check(context: FunctionContext): Report[] {
  const misreads = errnoReads(context.flow.trace).flatMap((paths) => {
    const { purpose } = paths[0].event;
    if (paths.some(isGivenResult)) return [];
    if (purpose === 'branch') return paths.flatMap(misleadsBranch).slice(0, 1);
    if (
      purpose === 'store' ||
      context.flow.trace.isBlurred ||
      !asksForErrno(paths[0].event) ||
      paths.some(followsTestOfAnotherCall)
    )
      return [];
    const misreports = surelyMisreports(paths);
    if (misreports.length === 0) return [];
    const inEveryVariant = context.variants.flatMap(({ trace }) =>
      errnoReads(trace).filter(([{ event }]) => event.node.start === paths[0].event.node.start),
    );
    return inEveryVariant.every((others) => surelyMisreports(others).length > 0) ? misreports : [];
  });
  return oncePerCause(misreads, ({ cause }) => cause.site).map((misread) => ({
    ...report(misread),
    fixes: testBeforeErrno(context, misread.event, misread.cause),
  }));
}

/** The code has tested a call that errlint takes never to fail, such as `basename`, and the report is about that one. */
function followsTestOfAnotherCall({ event }: JudgedRead): boolean {
  const decision = findOnSomePath([event], 'previous', isDecision);
  return (
    decision?.kind === 'choice' &&
    decision.branch.right.key === 'NULL' &&
    descendantsOf(decision.branch.node).some(({ kind }) => kind === 'call')
  );
}

/** A project's `fail(...)` that appends errno to every message is not a request for it, as `die_errno(...)` is. */
function asksForErrno({ node, reader }: ErrnoEvent): boolean {
  const hiddenIn = node.isSpelled ? (reader?.node === node ? reader.name : undefined) : node.macro?.name;
  return hiddenIn === undefined || NAMES_ERRNO.test(hiddenIn);
}

function isAboutErrno({ site, contract }: ErrnoCandidate): boolean {
  // Nobody reads errno to learn about a message that they have just printed, or about a look at the error flag.
  if (
    (contract.isBuffered === true && site.use === 'discarded') ||
    hasRole(contract, 'ferror') ||
    hasTrait(contract, 'only-fails')
  )
    return false;
  return (
    contract.errno === 'sets' && contract.result !== undefined && (isStated(contract) || contract.concern !== undefined)
  );
}

function misleadsBranch({ event, verdict }: JudgedRead): Misread[] {
  if ((verdict.kind !== 'no-failure' && verdict.kind !== 'failure') || !isAboutErrno(verdict.cause)) return [];
  const { cause } = verdict;
  const outcome = outcomeOf(cause.fact);
  if (verdict.kind === 'failure') return !cause.wasCleared && mayBeEndOfFile(cause) ? [{ event, cause }] : [];
  // With errno zeroed first, the code works in practice as long as it looks at the result too, or for one error.
  if (
    cause.wasCleared &&
    (outcome !== 'untested' || !cause.contract.concern || mayBeEndOfInput(cause.contract) || event.against?.key !== '0')
  )
    return [];
  // After a sure success, `errno == 0` asks whether something earlier has set it.
  if (outcome === 'succeeded' && event.against?.key === '0') return [];
  if (cause.fact.isExcused || testsResultAlongside(event, cause)) return [];
  return [{ event, cause }];
}

function mayBeEndOfFile({ contract, fact }: ErrnoCandidate): boolean {
  return hasRole(contract, 'read') && contract.result?.kind === 'count' && fact.range.has(0) && fact.range.max === 0;
}

/** `errno == EINTR && n < 0` is sound in either order. */
function testsResultAlongside(read: ErrnoEvent, { site }: ErrnoCandidate): boolean {
  const leavesCondition = (event: TraceEvent): boolean =>
    event.kind === 'exit' || ('branch' in event && event.branch?.condition !== read.branch?.condition);
  return (
    findOnSomePath(
      [read],
      'next',
      (event) => event.kind === 'test' && event.before.source === site,
      leavesCondition,
    ) !== undefined
  );
}

function surelyMisreports(paths: readonly JudgedRead[]): Misread[] {
  const misreads = paths.flatMap(({ event, verdict }) => {
    if (verdict.kind !== 'no-failure' || !isAboutErrno(verdict.cause) || verdict.cause.wasCleared) return [];
    const outcome = outcomeOf(verdict.cause.fact);
    const isSure =
      outcome === 'succeeded' ||
      (outcome === 'untested' && event.purpose === 'report' && !verdict.cause.fact.isExcused);
    return isSure ? [{ event, cause: verdict.cause }] : [];
  });
  return misreads.length === paths.length ? misreads.slice(0, 1) : [];
}

function report({ event, cause }: Misread): Report {
  const call = nameOf(cause.site);
  const outcome = outcomeOf(cause.fact);
  const [situation, remedy] =
    outcome === 'succeeded'
      ? [
          `${call} has succeeded here`,
          event.purpose === 'branch' ? 'Read errno only where it failed.' : 'Leave errno out of this report.',
        ]
      : outcome === 'suspected'
        ? [`${call} returns 0 at the end of input, which is no failure`, 'Handle 0 before reading errno.']
        : [`${call} may have succeeded here`, 'Test its result first.'];
  return {
    at: readSpan(event),
    message: `${situation}, so errno is left over from an earlier call. ${remedy}`,
    related: [atCall(cause.site, 'the last call before the read')],
  };
}
