import { firstOfEach } from '../collections/groups';
import { hasRole, hasTrait, isStated, mayBeEndOfInput } from '../contracts/contract';
import { testBeforeErrno } from '../edits/test-before-errno';
import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite, Operand } from '../flow/graph/instructions';
import { exactValue } from '../flow/graph/operands';
import type { ErrnoEvent } from '../flow/trace';
import { type ErrnoCandidate, outcomeOf } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { invertedTests } from './shared/checks/inverted-tests';
import { mistakenTests } from './shared/checks/mistaken-tests';
import { asksForErrno, errnoReads, isGivenResult, isIdleRead, type JudgedRead } from './shared/errno/errno-reads';
import {
  isAboutAnotherTest,
  isCleanUp,
  isStraightAfterTest,
  type Misread,
  testsResultAlongside,
} from './shared/errno/other-causes';
import { atCall, nameOf, readSpan } from './shared/evidence';
import { testsOf } from './shared/sites';

export const errnoWithoutFailure: Rule = {
  name: 'errno-without-failure',
  summary: 'errno is read where the last call has not failed',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `errno decides a branch where the last call may have succeeded, or is reported where that call surely
succeeded or was never tested. A \`read\` that returns 0 has reached the end of its input, and a \`poll\` its time
limit: neither has failed.`,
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

function check(context: FunctionContext): Report[] {
  const misreads = errnoReads(context.flow.trace).flatMap((paths) => {
    const { purpose } = paths[0].event;
    if (paths.some(isGivenResult) || isIdleRead(paths[0].event, context.purpose)) return [];
    if (purpose === 'branch') return paths.flatMap(misleadsBranch).slice(0, 1);
    if (purpose === 'store' || context.flow.trace.isBlurred) return [];
    if (!isMeantToShowErrno(context, paths[0].event)) return [];
    const misreports = surelyMisreports(paths);
    if (misreports.length === 0 || (context.purpose === 'test' && isPrintedRegardless(misreports))) return [];
    const inEveryVariant = context.variants.flatMap(({ trace }) =>
      errnoReads(trace).filter(([{ event }]) => event.node.start === paths[0].event.node.start),
    );
    return inEveryVariant.every((others) => surelyMisreports(others).length > 0) ? misreports : [];
  });
  const plain = misreads.filter(
    (misread) =>
      !isAboutAnotherTest(context.flow, misread) &&
      !isCleanUp(misread) &&
      !followsFromWrongCheck(context.flow, misread.cause.site) &&
      !invertedTests(context.flow).some(({ site }) => site === misread.cause.site),
  );
  return firstOfEach(plain, ({ cause }) => cause.site).map((misread) => ({
    ...report(misread),
    fixes: testBeforeErrno(context, misread.event, misread.cause),
  }));
}

/** A small program's `die` that calls `perror` is for failed calls alone. A large one's serves every error. */
function isMeantToShowErrno({ customs }: FunctionContext, read: ErrnoEvent): boolean {
  return asksForErrno(read) || (read.node.isSpelled && !customs.isLenient);
}

/** `n == 0` is blind to a failure, but where that does no harm it is no finding, and cannot stand for this one. */
function followsFromWrongCheck(flow: FunctionFlow, site: CallSite): boolean {
  const mistakes = testsOf(flow.trace, site).flatMap(({ mistake }) => mistake ?? []);
  return mistakes.some((mistake) => mistake !== 'blind') || (mistakes.length > 0 && mistakenTests(flow).has(site));
}

/** A test may print errno beside a result, before it asserts anything of either. */
function isPrintedRegardless(misreports: readonly Misread[]): boolean {
  return misreports.every(({ cause }) => !cause.fact.isTested);
}

function isAboutErrno({ site, contract, fact }: ErrnoCandidate): boolean {
  // Nobody reads errno to learn about a message that they have just printed, or about a look at the error flag.
  if (
    (contract.isBuffered === true && site.use === 'discarded') ||
    hasRole(contract, 'ferror') ||
    hasTrait(contract, 'only-fails')
  )
    return false;
  // Nor about a call whose outcome they have waved away, or one such as `time` that they take to succeed.
  if (site.use === 'voided' || (contract.sparesErrno === true && !contract.concern && !fact.isTested)) return false;
  return (
    contract.errno === 'sets' && contract.result !== undefined && (isStated(contract) || contract.concern !== undefined)
  );
}

function misleadsBranch({ event, verdict }: JudgedRead): Misread[] {
  if ((verdict.kind !== 'no-failure' && verdict.kind !== 'failure') || !isAboutErrno(verdict.cause)) return [];
  const { cause } = verdict;
  const outcome = outcomeOf(cause.fact);
  if (verdict.kind === 'failure')
    return !cause.wasCleared && mayBeHarmlessZero(cause) && !testsResultAlongside(event, cause)
      ? [{ event, cause }]
      : [];
  // With errno zeroed first, the code works in practice as long as it looks at the result too, or for one error.
  if (
    cause.wasCleared &&
    (outcome !== 'untested' || !cause.contract.concern || mayBeEndOfInput(cause.contract) || event.against?.key !== '0')
  )
    return [];
  // After a sure success, `errno == 0` asks whether something earlier has set it.
  if (outcome === 'succeeded' && event.against?.key === '0') return [];
  if (cause.fact.isExcused || testsResultAlongside(event, cause)) return [];
  if (outcome === 'succeeded' && !isStraightAfterTest(event, cause)) return [];
  return [{ event, cause }];
}

/** A read gives 0 at the end of its input, and a wait with a limit when the time is up. */
function mayBeHarmlessZero({ site, contract, fact }: ErrnoCandidate): boolean {
  const isLimit = (last: Operand): boolean =>
    last.kind === 'address' ? /time|tv|ts/i.test(last.key) : (exactValue(last) ?? 0) > 0;
  const hasOtherZero =
    (hasRole(contract, 'read') && !hasTrait(contract, 'takes-datagram')) ||
    (hasTrait(contract, 'waits-for-descriptors') && site.arguments.slice(-1).some(isLimit));
  return hasOtherZero && contract.result?.kind === 'count' && fact.range.has(0) && fact.range.max === 0;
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
        ? [
            `${call} returns 0 ${hasRole(cause.contract, 'read') ? 'at the end of input' : 'when its time is up'}, which is no failure`,
            'Handle 0 before reading errno.',
          ]
        : [`${call} may have succeeded here`, 'Test its result first.'];
  return {
    at: readSpan(event),
    message: `${situation}, so errno is left over from an earlier call. ${remedy}`,
    related: [atCall(cause.site, 'the last call before the read')],
  };
}
