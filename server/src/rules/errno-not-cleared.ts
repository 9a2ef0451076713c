import { firstOfEach } from '../collections/groups';
import { type Contract, hasTrait, isOutput, mayBeEndOfInput, overwritesErrno } from '../contracts/contract';
import { clearErrno } from '../edits/clear-errno';
import { type Branch, type CallSite, uncast } from '../flow/graph/instructions';
import { isDecision, isRunOf, runsOf } from '../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { CallEvent, ErrnoEvent, TraceEvent } from '../flow/trace';
import type { AnyNode } from '../syntax/ast';
import { descendantsOf } from '../syntax/walk';
import type { FunctionContext, Report, Rule } from './rule';
import { errnoReads } from './shared/errno/errno-reads';
import { atCall, nameOf, readSpan } from './shared/evidence';

export const errnoNotCleared: Rule = {
  name: 'errno-not-cleared',
  summary: 'errno tells failure from success, but was not zeroed before the call',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `errno decides a branch after \`strtol\`, \`readdir\`, \`getpwnam\`, \`getline\` or another call whose
result cannot show a failure by itself, and errno is not known to be 0 before the call. In a loop it must be 0 before
every round. errno that is returned counts too, after a lookup such as \`readdir\` or \`getpwnam\`.`,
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

const UNWANTED_LIMIT = /^(?:[LU]?LONG|INT\w*)_M(?:AX|IN)$/;

function check(context: FunctionContext): Report[] {
  const misreads = errnoReads(context.flow.trace).flatMap((paths) =>
    paths.flatMap(({ event, verdict }) => {
      const isUncleared =
        verdict.kind === 'failure' && reliesOnErrno(verdict.cause.contract, event) && !verdict.cause.wasCleared;
      return isUncleared &&
        (event.purpose === 'branch' || (isHandedOn(event) && mayFindNothing(verdict.cause.contract))) &&
        !isClearedByHelper(context, verdict.cause.site) &&
        !isStillZeroFromStart(context, verdict.cause.site) &&
        !isHarmlessAtLimit(context, event, verdict.cause.site) &&
        !isRuledOutEarlier(context, event, verdict.cause.site)
        ? [{ event, site: verdict.cause.site }]
        : [];
    }),
  );
  return firstOfEach(misreads, ({ site }) => site).map(({ event, site }) => ({
    at: readSpan(event),
    message: `${nameOf(site)} leaves errno alone when it succeeds, so an older error is taken for its own. Set \`errno = 0\` before the call.`,
    related: [atCall(site, 'errno is not known to be 0 here')],
    fixes: clearErrno(context, site),
  }));
}

/** After `getline` or `fgets`, `errno != 0` is asked in order to tell an error from the end of the input. */
function reliesOnErrno(contract: Contract, { against }: ErrnoEvent): boolean {
  return contract.errno === 'signals' || (mayBeEndOfInput(contract) && against?.key === '0');
}

/** It is returned, or a function makes a status of it. */
function isHandedOn({ purpose, reader }: ErrnoEvent): boolean {
  return purpose === 'return' || (purpose === 'store' && reader?.arguments.length === 1 && reader.use !== 'discarded');
}

/** Its NULL is as often "no such entry" as a failure, so an errno that is returned for it is often an old one. */
function mayFindNothing({ result }: Contract): boolean {
  return result?.kind === 'pointer';
}

function isClearedByHelper({ flow, scope }: FunctionContext, site: CallSite): boolean {
  const runs = runsOf(flow.trace, site);
  const before = findOnSomePath(runs, 'previous', (event): event is CallEvent => event.kind === 'call');
  const assignsErrno = ({ name = '' }: CallSite): boolean => {
    const callee = scope.callee(name);
    return callee.kind === 'project' && callee.definitions.every(({ mentions }) => mentions.assignsErrno);
  };
  return assignsErrno(site) || (before?.site.use === 'discarded' && assignsErrno(before.site));
}

/** errno is 0 when a program starts, and a large one is not patched for as long as nothing can have changed that. */
function isStillZeroFromStart({ flow, customs }: FunctionContext, site: CallSite): boolean {
  const readsOptions = ({ contract }: CallEvent): boolean => hasTrait(contract, 'reads-options');
  if (flow.definition.name !== 'main' && !flow.trace.events('call').some(readsOptions)) return false;
  const maySet = (event: TraceEvent): boolean =>
    event.kind === 'call' && overwritesErrno(event.contract) && !isOutput(event.contract);
  return customs.isLenient && !findOnSomePath(runsOf(flow.trace, site), 'previous', maySet);
}

/** Beside `n == LONG_MAX &&`, an old errno rejects that one value. But people do write 64 ones. */
function isHarmlessAtLimit({ flow, customs }: FunctionContext, read: ErrnoEvent, { holder }: CallSite): boolean {
  const { branch } = read;
  if (!branch || !holder) return false;
  const isNextBound = (event: TraceEvent): boolean =>
    isDecision(event) && event.branch.left.key === holder.key && event.branch.operator.startsWith('>');
  const isRefusedNext = findOnSomePath([read], 'next', isNextBound, ({ kind }) => kind === 'call') !== undefined;
  const isUnmissed = ({ left, operator, right }: Branch): boolean =>
    uncast(left).key === holder.key &&
    right.key !== '0' &&
    (operator === '>=' ||
      (operator === '==' &&
        (isRefusedNext || right.key.includes('HUGE_VAL') || (customs.isLenient && UNWANTED_LIMIT.test(right.key)))));
  return flow.graph.blocks.some(
    ({ terminator }) => terminator.kind === 'branch' && isNeededWith(terminator, branch) && isUnmissed(terminator),
  );
}

/** Whether the two tests stand on either side of an `&&`. */
function isNeededWith(first: Branch, second: Branch): boolean {
  const holdsOne = (side: AnyNode): boolean =>
    descendantsOf(side).filter((node) => node === first.node || node === second.node).length === 1;
  const joins = (node: AnyNode): boolean =>
    node.kind === 'binary' && node.operator === '&&' && holdsOne(node.left) && holdsOne(node.right);
  return first.condition === second.condition && descendantsOf(first.condition).some(joins);
}

/** A test for the same error has passed since anything could have set errno, so that error is not left over. */
function isRuledOutEarlier({ flow }: FunctionContext, { against }: ErrnoEvent, site: CallSite): boolean {
  const runs = runsOf(flow.trace, site);
  const isSameTest = (event: TraceEvent): boolean => event.kind === 'errno' && event.against?.key === against?.key;
  const maySet = (event: TraceEvent): boolean =>
    event.kind === 'call' && (overwritesErrno(event.contract) || event.contract.errno === 'signals');
  const tests = against?.key === '0' ? undefined : findOnEveryPath(runs, 'previous', isSameTest, maySet);
  const withError = tests?.flatMap(({ next }) =>
    next.filter((side) => side.kind === 'choice' && side.side === (side.branch.operator === '==')),
  );
  return withError !== undefined && !findOnSomePath(withError, 'next', isRunOf(site));
}
