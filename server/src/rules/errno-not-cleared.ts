import { overwritesErrno } from '../contracts/contract';
import { clearErrno } from '../edits/clear-errno';
import type { CallSite } from '../flow/graph/instructions';
import { isDecision } from '../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { ErrnoEvent, TraceEvent } from '../flow/trace';
import type { FunctionContext, Report, Rule } from './rule';
import { errnoReads, oncePerCause } from './shared/errno-reads';
import { atCall, nameOf, readSpan } from './shared/evidence';

export const errnoNotCleared: Rule = {
  name: 'errno-not-cleared',
  summary: 'errno tells failure from success, but was not zeroed before the call',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `errno decides a branch after \`strtol\`, \`readdir\`, \`getpwnam\`, \`getpriority\` or another call whose
result cannot show a failure by itself, and errno is not known to be 0 before the call. In a loop it must be 0 before
every round.`,
    why: `These calls leave errno alone when they succeed. An error left over from any earlier call makes valid input
look invalid, depending on what the program happened to do before.`,
    faulty: `#include <errno.h>
#include <stdlib.h>

int parse(const char *text, long *value)
{
    *value = strtol(text, NULL, 10);
    return errno == ERANGE ? -1 : 0;
}`,
    repaired: `#include <errno.h>
#include <stdlib.h>

int parse(const char *text, long *value)
{
    errno = 0;
    *value = strtol(text, NULL, 10);
    return errno == ERANGE ? -1 : 0;
}`,
    whenToIgnore: 'Where every caller zeroes errno just before. Zeroing it again costs nothing, and is clearer.',
    cwe: [456],
    cert: ['ERR30-C'],
  },
  check,
};

function check(context: FunctionContext): Report[] {
  const misreads = errnoReads(context.flow.trace).flatMap((paths) =>
    paths.flatMap(({ event, verdict }) => {
      const isUncleared =
        verdict.kind === 'failure' && verdict.cause.contract.errno === 'signals' && !verdict.cause.wasCleared;
      return isUncleared &&
        event.purpose === 'branch' &&
        !isHarmlessAtLimit(event, verdict.cause.site) &&
        !isRuledOutEarlier(context, event, verdict.cause.site)
        ? [{ event, site: verdict.cause.site }]
        : [];
    }),
  );
  return oncePerCause(misreads, ({ site }) => site).map(({ event, site }) => ({
    at: readSpan(event),
    message: `${nameOf(site)} leaves errno alone when it succeeds, so an older error is taken for its own. Set \`errno = 0\` before the call.`,
    related: [atCall(site, 'errno is not known to be 0 here')],
    fixes: clearErrno(context, site),
  }));
}

/** After `n == ULONG_MAX &&`, an old errno rejects that one value. No one misses an infinity, or what is refused next. */
function isHarmlessAtLimit(read: ErrnoEvent, { holder }: CallSite): boolean {
  const limit = findOnSomePath([read], 'previous', isDecision);
  if (!limit?.side || limit.branch.condition !== read.branch?.condition) return false;
  const { left, operator, right } = limit.branch;
  if ((operator !== '==' && operator !== '>=') || left.key !== holder?.key || right.key === '0') return false;
  const isNextBound = (event: TraceEvent): boolean =>
    isDecision(event) && event.branch.left.key === holder.key && event.branch.operator.startsWith('>');
  return (
    operator === '>=' ||
    right.key.includes('HUGE_VAL') ||
    findOnSomePath([read], 'next', isNextBound, ({ kind }) => kind === 'call') !== undefined
  );
}

/** A test for the same error has passed since anything could have set errno, so that error is not left over. */
function isRuledOutEarlier({ flow }: FunctionContext, { against }: ErrnoEvent, site: CallSite): boolean {
  const runs = flow.trace.events('call').filter((call) => call.site === site);
  const isSameTest = (event: TraceEvent): boolean => event.kind === 'errno' && event.against?.key === against?.key;
  const maySet = (event: TraceEvent): boolean =>
    event.kind === 'call' && (overwritesErrno(event.contract) || event.contract.errno === 'signals');
  const tests = against?.key === '0' ? undefined : findOnEveryPath(runs, 'previous', isSameTest, maySet);
  const withError = tests?.flatMap(({ next }) =>
    next.filter((side) => side.kind === 'choice' && side.side === (side.branch.operator === '==')),
  );
  return (
    withError !== undefined &&
    !findOnSomePath(withError, 'next', (event) => event.kind === 'call' && event.site === site)
  );
}
