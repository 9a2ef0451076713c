import { firstOfEach } from '../collections/groups';
import { type Contract, hasTrait } from '../contracts/contract';
import { useReturnedError } from '../edits/use-returned-error';
import { judgeErrno } from '../flow/errno-state';
import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite } from '../flow/graph/instructions';
import { isFailedTest } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { TraceEvent } from '../flow/trace';
import type { ErrnoCandidate } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { errnoReads, isGivenResult, isIdleRead } from './shared/errno/errno-reads';
import { findCallerReadingErrno } from './shared/errno/errno-reliance';
import { atCall, nameOf, readSpan, spanOf } from './shared/evidence';
import { isSureToSucceed, mendsTheLibrary, testsOf } from './shared/sites';

export const errnoNotSet: Rule = {
  name: 'errno-not-set',
  summary: 'errno is read after a call that returns its error instead',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `errno is read after \`pthread_create\`, \`posix_fallocate\`, \`getpwnam_r\`, \`getaddrinfo\` (unless it gave
\`EAI_SYSTEM\`) or another call that reports its error in its result, or after \`dlopen\` or \`gethostbyname\`. So is a failure return after such a call, when a
caller reads errno.`,
    why: 'These calls do not set errno. The message says "Success" or names an unrelated error, and `-errno` may be 0.',
    faulty: `#include <pthread.h>
#include <stdio.h>

int finish(pthread_t thread)
{
    if (pthread_join(thread, NULL) != 0) {
        perror("pthread_join");
        return -1;
    }
    return 0;
}`,
    repaired: `#include <pthread.h>
#include <stdio.h>
#include <string.h>

int finish(pthread_t thread)
{
    int error = pthread_join(thread, NULL);
    if (error != 0) {
        fprintf(stderr, "pthread_join: %s\\n", strerror(error));
        return -1;
    }
    return 0;
}`,
    whenToIgnore: 'Where the code is built only for a C library that is known to set errno as well.',
    cwe: [253],
    cert: ['ERR30-C'],
  },
  check: (context) => [...misreads(context), ...unsetReturns(context)],
};

function returnsItsError(context: FunctionContext, { site, contract }: ErrnoCandidate): boolean {
  const { flow } = context;
  if (contract.errno !== 'unset' || mendsTheLibrary(flow, site) || isSureToSucceed(context, contract)) return false;
  if (contract.result?.kind === 'error-number') return true;
  // Beside the right reason, errno is only a further hint.
  if (explainerOf(contract) !== undefined) return !isExplained(flow, site);
  return (
    contract.header === 'netdb.h' &&
    contract.result?.kind === 'nonzero' &&
    !testsOf(flow.trace, site).some(({ against }) => against.key === 'EAI_SYSTEM')
  );
}

function isExplained({ trace }: FunctionFlow, site: CallSite): boolean {
  const explains = (event: TraceEvent): boolean => event.kind === 'call' && hasTrait(event.contract, 'explains');
  const isNextCall = (event: TraceEvent): boolean => event.kind === 'call' && event.contract.errno === 'unset';
  return findOnSomePath(testsOf(trace, site).filter(isFailedTest), 'next', explains, isNextCall) !== undefined;
}

/** The function that tells why a call has failed whose result is only a null pointer. */
function explainerOf(contract: Contract): string | undefined {
  return hasTrait(contract, 'sets-h-errno')
    ? 'hstrerror(h_errno)'
    : hasTrait(contract, 'sets-dlerror')
      ? 'dlerror()'
      : undefined;
}

function misreadMessage({ site, contract }: ErrnoCandidate): string {
  const explainer = explainerOf(contract);
  if (explainer !== undefined)
    return `${nameOf(site)} does not set errno, so this is an unrelated error, or 0. Use \`${explainer}\`.`;
  const remedy = contract.header === 'netdb.h' ? 'Give its result to `gai_strerror`.' : 'Use its result.';
  return `${nameOf(site)} returns its error and does not set errno, so this is an unrelated error, or 0. ${remedy}`;
}

function misreads(context: FunctionContext): Report[] {
  const reads = errnoReads(context.flow.trace).flatMap((paths) => {
    const wrong = paths.flatMap(({ event, verdict }) => {
      const isAboutIt =
        verdict.kind === 'failure' ||
        // A macro that makes the call deals with its result, so a read after other calls is about those.
        (verdict.kind === 'overwritten' && verdict.cause?.site.node.isSpelled === true) ||
        (verdict.kind === 'no-failure' && !verdict.cause.fact.isTested && event.purpose === 'branch');
      return isAboutIt && verdict.cause && !verdict.cause.wasCleared && returnsItsError(context, verdict.cause)
        ? [{ event, cause: verdict.cause }]
        : [];
    });
    // One message for several failures, most of which do set errno, has its mind on those.
    const isShared = paths.some(
      ({ verdict }) => verdict.kind === 'failure' && verdict.cause.contract.errno !== 'unset',
    );
    const [{ event }] = paths;
    return isShared || isIdleRead(event, context.purpose) || paths.some(isGivenResult) ? [] : wrong.slice(0, 1);
  });
  return firstOfEach(reads, ({ cause }) => cause.site).map(({ event, cause }) => ({
    at: readSpan(event),
    message: misreadMessage(cause),
    related: [atCall(cause.site, 'this call fails without setting errno')],
    fixes: explainerOf(cause.contract) === undefined ? useReturnedError(context, cause) : [],
  }));
}

function unsetReturns(context: FunctionContext): Report[] {
  const { flow } = context;
  const exits = flow.trace.events('exit').flatMap((exit) => {
    const verdict = judgeErrno(exit.errno);
    const dropsError = exit.how === 'return' && exit.range.exact !== undefined && flow.endingOf(exit) === 'failure';
    return dropsError &&
      verdict.kind === 'failure' &&
      !verdict.cause.fact.isExcused &&
      !isSureToSucceed(context, verdict.cause.contract) &&
      verdict.cause.contract.result?.kind === 'error-number'
      ? [{ exit, cause: verdict.cause }]
      : [];
  });
  const caller = exits.length > 0 ? findCallerReadingErrno(context) : undefined;
  if (!caller) return [];
  return firstOfEach(exits, ({ cause }) => cause.site).map(({ exit, cause }) => ({
    at: spanOf(exit.node),
    message: `\`${caller.name}\` reads errno when this function fails, but ${nameOf(cause.site)} returns its error and does not set errno. Store its result in errno.`,
    related: [atCall(cause.site, 'this call returns its error')],
    fixes: useReturnedError(context, cause, exit),
  }));
}
