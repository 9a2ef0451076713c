import { firstOfEach } from '../collections/groups';
import { closeLeaked, closeLeakedPairs } from '../edits/close-leaked';
import { isPrivate, type Place } from '../flow/graph/instructions';
import type { ExitEvent } from '../flow/trace';
import { type Fact, factOf } from '../flow/values';
import type { AnyNode } from '../syntax/ast';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf, quote, spanOf } from './shared/evidence';
import { forgottenHandles } from './shared/leaks/forgotten-handles';
import { leakedMembers } from './shared/leaks/leaked-members';
import { type LeakedPair, leakedPairs } from './shared/leaks/leaked-pairs';
import { leaksOfLentHandles } from './shared/leaks/lent-handles';
import { isLeftToTheProcess, isMeant, type Leak } from './shared/leaks/meant-leaks';
import { isEntryPoint, isLastAct } from './shared/leaks/process-end';
import { unkeptHandles } from './shared/leaks/unkept-handles';

export const resourceLeak: Rule = {
  name: 'resource-leak',
  summary: 'A stream, descriptor or directory that was opened here is lost',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `A stream, descriptor or directory that this function opened is still open at a return, or its only variable is
assigned again, as in the next round of a loop. So is one that is tested and never kept, one in a struct that is freed,
and an end of a \`pipe\` or \`socketpair\` that a failure leaves open. Cleanup attributes and the end of the process count as closing.
A handle that is stored, returned or given to code out of sight belongs to others. But it was only lent if this
function closes or returns it on every way to success; even then, a library's function that fails may have closed it.`,
    why: `A process may hold only so many descriptors. A leak on an error path is hit again and again just when things are
going wrong, until nothing can be opened. A leaked stream is never flushed, and its locks are never released.`,
    faulty: `#include <stdio.h>

int read_title(const char *path, char *title, int size)
{
    FILE *in = fopen(path, "r");
    if (in == NULL)
        return -1;
    if (fgets(title, size, in) == NULL)
        return -1;
    fclose(in);
    return 0;
}`,
    repaired: `#include <stdio.h>

int read_title(const char *path, char *title, int size)
{
    FILE *in = fopen(path, "r");
    if (in == NULL)
        return -1;
    if (fgets(title, size, in) == NULL) {
        fclose(in);
        return -1;
    }
    fclose(in);
    return 0;
}`,
    whenToIgnore:
      'Where the descriptor is meant to stay open for the life of the process. In a project of 20 or more `.c` files, a function that never closes or returns the handle is not reported if every caller then exits.',
    cwe: [403, 773, 775],
    cert: ['FIO42-C'],
  },
  check: (context) => [...lostHandles(context), ...unkept(context), ...lostMembers(context), ...lostPairs(context)],
};

function lostHandles(context: FunctionContext): Report[] {
  const { flow, source } = context;
  const returns = isEntryPoint(flow.definition) ? [] : flow.trace.events('exit').filter(({ how }) => how === 'return');
  const leaks = [
    ...returns.flatMap((exit) =>
      abandonedAt(exit).flatMap(({ holder, fact }) => leakOf(exit, exit.node, holder, fact)),
    ),
    ...flow.trace.events('loss').flatMap((loss) => leakOf(loss, loss.assignment.node, loss.holder, loss.fact)),
    ...(returns.length > 0 ? leaksOfLentHandles(context) : []),
  ].filter((leak) => !isMeant(context, leak));
  const isUnreported = ({ opener }: Leak): boolean => !leaks.some((leak) => leak.opener === opener);
  if (returns.length > 0)
    leaks.push(...forgottenHandles(flow).filter((leak) => isUnreported(leak) && !isLeftToTheProcess(context, leak)));
  // What each round of a loop loses, its last round leaves for the function's end.
  const isLeftByLoop = ({ event, node, opener }: Leak): boolean =>
    event.kind === 'exit' &&
    (node === flow.body || flow.body.statements.some((statement) => statement === node)) &&
    leaks.some(
      (other) => other.event.kind === 'loss' && other.event.assignment.site === opener && other.opener === opener,
    );
  return firstOfEach(
    leaks.filter((leak) => !isLeftByLoop(leak)),
    ({ node }) => node,
  ).map(({ event, node, holder, opener }) => ({
    at: node === flow.body ? { start: source.end - 1, end: source.end } : spanOf(node),
    message: `${quote(context.text, holder.parent && holder.node, `\`${holder.root.name}\``)}, opened by ${nameOf(opener)}, is still open ${event.kind === 'exit' ? 'when the function returns' : 'when it is assigned again'}, and can never be closed. Close it first.`,
    related: [atCall(opener, 'opened here')],
    fixes: closeLeaked(
      context,
      leaks.filter((leak) => leak.node === node),
    ),
  }));
}

/** The handles that are neither returned nor left to a cleanup attribute. A variable names one better than a member. */
function abandonedAt({ held, value }: ExitEvent): ExitEvent['held'] {
  return held.filter(({ holder, fact: { source } }) => {
    const holders = held.filter(({ fact }) => fact.source === source).map((other) => other.holder);
    return (
      factOf(value)?.source !== source &&
      !holders.some(({ root }) => root.hasCleanup === true) &&
      (!holder.parent || holders.every(({ parent }) => parent))
    );
  });
}

function unkept({ flow }: FunctionContext): Report[] {
  return (isEntryPoint(flow.definition) ? [] : unkeptHandles(flow)).map((site) => ({
    at: calleeSpan(site),
    message: `What ${nameOf(site)} opens is tested and not kept, so it can never be closed. Keep it in a variable, and close it.`,
  }));
}

function lostMembers(context: FunctionContext): Report[] {
  return leakedMembers(context).map(({ exit, opener, holder, release }) => ({
    at: spanOf(exit.node),
    message: `${quote(context.text, holder.node, 'A member')}, opened by ${nameOf(opener)}, is still open when \`${holder.root.name}\` is freed, and can never be closed. Close it first.`,
    related: [atCall(opener, 'opened here'), atCall(release, 'freed here')],
  }));
}

function lostPairs(context: FunctionContext): Report[] {
  const leaks = isEntryPoint(context.flow.definition) ? [] : leakedPairs(context.flow);
  const closableAt = (exit: ExitEvent): LeakedPair[] =>
    leaks.filter((leak) => leak.exit.node === exit.node && leak.isSure);
  return leaks
    .filter(({ exit }) => exit.node.kind === 'return' && !isLastAct(context, exit))
    .map(({ exit, opener, array, ends, isSure }) => ({
      at: spanOf(exit.node),
      message:
        ends.length === 1
          ? `\`${array.name}[${ends.join()}]\`, opened by ${nameOf(opener)}, is still open when the function returns, and can never be closed. Close it first.`
          : `Both descriptors in \`${array.name}\`, opened by ${nameOf(opener)}, are still open when the function returns, and can never be closed. Close them first.`,
      related: [atCall(opener, 'opened here')],
      fixes: isSure ? closeLeakedPairs(context, exit, closableAt(exit)) : [],
    }));
}

function leakOf(
  event: Leak['event'],
  node: AnyNode,
  holder: Place,
  { source, contract, range, isOwned }: Fact,
): Leak[] {
  const isOpen = isOwned && contract?.result?.success.overlaps(range) !== false;
  return isOpen && source.kind === 'call' && isPrivate(holder) ? [{ event, node, holder, opener: source }] : [];
}
