import { groupBy } from '../collections/groups';
import { hasTrait, isStated } from '../contracts/contract';
import { exitWithFailure } from '../edits/exit-with-failure';
import { judgeErrno } from '../flow/errno-state';
import type { CallSite, Operand } from '../flow/graph/instructions';
import { actsOn, isDecision, isDiagnostic, isExec, isFailedTest, writesToStderr } from '../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { CallEvent, ExitEvent, TraceEvent } from '../flow/trace';
import type { AnyNode, Expression } from '../syntax/ast';
import { parentsIn, withoutCasts } from '../syntax/walk';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, spanOf } from './shared/evidence';
import { answersFailure, isInForkedChild, isSystemFailure } from './shared/failure-paths';
import { sitesWhere } from './shared/sites';
import { isComplaint, isOrdinaryOutput, literalText, readsAsError } from './shared/wording';

export const errorExitsZero: Rule = {
  name: 'error-exits-zero',
  summary: 'A failure is reported, and the program then exits with status 0',
  severity: 'warning',
  isDefault: true,
  skips: ['test'],
  documentation: {
    what: 'A branch reports a failure, and then calls `exit(0)`, itself or in a helper, or returns 0 from `main`, also in a variable that it forgets to set.',
    why: 'Shells, `make` and service managers go by the status alone. They take the run for a success and carry on.',
    faulty: `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void enter(const char *directory)
{
    if (chdir(directory) != 0) {
        perror(directory);
        exit(0);
    }
}`,
    repaired: `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void enter(const char *directory)
{
    if (chdir(directory) != 0) {
        perror(directory);
        exit(EXIT_FAILURE);
    }
}`,
    whenToIgnore: `Where the failure means that there is nothing to do. A message that says it is skipping or ignoring
something is not reported.`,
    cwe: [393],
    cert: ['ERR04-C'],
  },
  check: (context) => [...exitsAfterReports(context), ...forgottenStatuses(context)],
};

const MILD_LOG_LEVEL = /^LOG_(?:INFO|NOTICE|DEBUG)$/;
const IS_FORGIVEN =
  /\b(?:skip|ignor|warn|nothing|already|not supported|unsupported|as expected|done|finished|staying|fall(?:ing)? ?back|continuing|anyway)/i;

const MESSAGE =
  'A failure has just been reported, but status 0 tells the caller that all went well. Exit with `EXIT_FAILURE`.';

function exitsAfterReports(context: FunctionContext): Report[] {
  const exits = context.flow.trace
    .events('exit')
    .filter((exit) => exitsWithWrittenZero(context, exit) || exitsInHelperWithZero(context, exit));
  return [...groupBy(exits, ({ node }) => node)].flatMap(([node, runs]) => {
    const speaksItself = messageOfExit(node, runs);
    const isMessage = (event: TraceEvent): boolean =>
      event.kind === 'call' &&
      event.site.node !== node &&
      (isDiagnostic(event) || isHelpersComplaint(event) || actsOn(event, 'stdout', 'write'));
    const messages =
      speaksItself ??
      findOnEveryPath(runs, 'previous', isMessage, isDecision)?.filter((event) => event.kind === 'call');
    const [first] = messages ?? [];
    if (
      !first ||
      !messages?.every((message) => reportsFailure(context, message)) ||
      isDetached(runs) ||
      answersItsParent(runs)
    )
      return [];
    return [
      {
        at: spanOf(node),
        message: MESSAGE,
        related: [atCall(first.site, 'the failure is reported here')],
        fixes: runs.every((exit) => exitsWithWrittenZero(context, exit)) ? exitWithFailure(context, node) : [],
      },
    ];
  });
}

/** In `main`, a branch reports a failure and jumps to the end, or leaves, with the status variable still 0. */
function forgottenStatuses(context: FunctionContext): Report[] {
  const { definition, trace, body } = context.flow;
  if (definition.name !== 'main' || trace.isBlurred) return [];
  const parents = parentsIn(body);
  return sitesWhere(trace, isComplaint).flatMap(({ site, runs }) => {
    const exits = isInBranchThatLeaves(site, parents) ? exitsAfterCleanUp(runs) : [];
    const [exit] = exits;
    if (!exit || !exits.every(returnsVariableAtZero) || isDetached(exits) || answersItsParent(exits)) return [];
    if (!answersFailure(runs) || !runs.every((run) => reportsFailure(context, run))) return [];
    const message =
      'A failure has been reported, but the status is still 0, which tells the caller that all went well. Set it in that branch.';
    return [{ at: spanOf(exit.node), message, related: [atCall(site, 'the failure is reported here')] }];
  });
}

function isInBranchThatLeaves({ node, guard }: CallSite, parents: ReadonlyMap<AnyNode, AnyNode>): boolean {
  const statement = parents.get(node);
  const arm = statement && parents.get(statement);
  const last = arm?.kind === 'block' ? arm.statements.at(-1) : undefined;
  return guard !== undefined && (last?.kind === 'goto' || last?.kind === 'return');
}

/** None if some path first tests another call, and so goes on with the work. */
function exitsAfterCleanUp(runs: readonly CallEvent[]): ExitEvent[] {
  const isExit = (event: TraceEvent): event is ExitEvent => event.kind === 'exit';
  const isWork = (event: TraceEvent): boolean =>
    event.kind === 'test' && !event.before.isTested && event.before.source.kind === 'call';
  return findOnEveryPath(runs, 'next', isExit, isWork)?.filter(isExit) ?? [];
}

function returnsVariableAtZero({ node, range }: ExitEvent): boolean {
  return range.exact === 0 && node.kind === 'return' && node.value?.kind === 'name' && !isWrittenZero(node.value);
}

/** A logger out of sight, or one that a macro follows with an exit, may end the process first. */
function isHelpersComplaint(call: CallEvent): boolean {
  const { origin, name, mayLeave } = call.contract;
  const isSureToReturn = origin === 'inferred' && (call.site.node.isSpelled || mayLeave !== true);
  return isSureToReturn && !/warn/i.test(name) && isComplaint(call);
}

/** `err(0, ...)` reports errno and exits in one call. */
function messageOfExit(node: AnyNode, exits: readonly ExitEvent[]): CallEvent[] | undefined {
  const calls = exits.flatMap(({ previous }) => previous).filter((event) => event.kind === 'call');
  const reportsErrno = ({ site, contract }: CallEvent): boolean =>
    site.node === node && isStated(contract) && contract.readsErrno === 'reports';
  return calls.length > 0 && calls.every(reportsErrno) ? calls : undefined;
}

/** Nobody waits for the status of a process that has left its session. */
function isDetached(exits: readonly ExitEvent[]): boolean {
  const detaches = (event: TraceEvent): boolean =>
    event.kind === 'call' && hasTrait(event.contract, 'serves') && event.contract.header === 'unistd.h';
  return findOnEveryPath(exits, 'previous', detaches) !== undefined;
}

/** What the status of a child means that runs no other program is between it and its parent. */
function answersItsParent(exits: readonly ExitEvent[]): boolean {
  return exits.every(isInForkedChild) && !findOnSomePath(exits, 'previous', isExec);
}

function exitsWithWrittenZero({ flow }: FunctionContext, { how, node, value, range }: ExitEvent): boolean {
  const isExit = how === 'exit' || how === 'quit' || (how === 'return' && flow.definition.name === 'main');
  const status = node.kind === 'return' ? node.value : node.kind === 'call' ? node.arguments[0] : undefined;
  return isExit && range.exact === 0 && value !== undefined && status !== undefined && isWrittenZero(status);
}

function isWrittenZero(status: Expression): boolean {
  const written = withoutCasts(status);
  return (
    written.kind === 'number' || (written.kind === 'name' && /^(?:EXIT_SUCCESS|EX_OK|false|FALSE)$/.test(written.name))
  );
}

/** `usage()` or `leave()`, which ends with status 0 whatever has led to it. */
function exitsInHelperWithZero({ flow }: FunctionContext, { how, node, value, range }: ExitEvent): boolean {
  const isHelper = ({ site, contract }: CallEvent): boolean =>
    site.node === node && contract.origin === 'inferred' && !site.arguments.some(isMessageText);
  return how === 'exit' && !value && range.exact === 0 && flow.trace.events('call').some(isHelper);
}

/** A helper that is given the message, as a CGI program's error page is, has chosen its status for errors. */
function isMessageText(given: Operand): boolean {
  return given.kind === 'text';
}

function reportsFailure({ flow }: FunctionContext, message: CallEvent): boolean {
  const text = literalText(message);
  const isNotice = message.site.arguments.some(({ key }) => MILD_LOG_LEVEL.test(key));
  if (isNotice || isOrdinaryOutput(text) || IS_FORGIVEN.test(text)) return false;
  const printsErrno = flow.trace
    .events('errno')
    .some(
      ({ node, purpose, value }) =>
        purpose === 'report' && spanContains(message.site.node, node) && judgeErrno(value.errno).kind !== 'no-failure',
    );
  // What goes to stdout whatever has happened is output, even if its words are alarming.
  const isOutput = !message.site.guard && actsOn(message, 'stdout', 'write') && text.trim().includes('\n');
  if (printsErrno || (readsAsError(text) && !isOutput)) return true;
  const failures = findOnEveryPath([message], 'previous', isFailedTest, isDecision)?.filter(isFailedTest);
  const isOnStderr = isStated(message.contract) && writesToStderr(message);
  // Reading stops at the end of input too, which is no failure.
  return (
    isOnStderr &&
    failures?.every((test) => isSystemFailure(test) && !test.after.contract?.parameters.flat().includes('read')) ===
      true
  );
}
