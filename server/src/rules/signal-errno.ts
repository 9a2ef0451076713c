import { hasRole, hasTrait, overwritesErrno } from '../contracts/contract';
import { guardHandler } from '../edits/guard-handler';
import { isHandlerShaped } from '../flow/function-flow';
import { type CallSite, type Instruction, someOperand } from '../flow/graph/instructions';
import { exactValue } from '../flow/graph/operands';
import { type Callee, projectCalleesOf, type ProjectFunction } from '../flow/scope';
import { findOnSomePath } from '../flow/search';
import type { CallEvent, TraceEvent } from '../flow/trace';
import { isName } from '../syntax/walk';
import type { FunctionContext, Report, Rule } from './rule';
import { calleeSpan, nameOf } from './shared/evidence';
import { isInstalledHandler } from './shared/signal-handlers';

export const signalErrno: Rule = {
  name: 'signal-errno',
  summary: 'A signal handler may change errno and return',
  severity: 'warning',
  isDefault: true,
  skips: ['test'],
  documentation: {
    what: `A function that is installed as a signal handler makes a call that may change errno, and returns without
restoring it. One of its calls must be of a kind that fails in ordinary use: a wait, a read, a write or a removal. A
handler that only passes the signal on, prints a note or ends the process is not reported.`,
    why: `The signal can arrive between a failed call and the read of errno. The interrupted code then sees the handler's
error, such as ECHILD from \`waitpid\` in place of EINTR, and takes the wrong branch, rarely and never under a debugger.`,
    faulty: `#include <signal.h>
#include <stddef.h>
#include <sys/wait.h>

static void reap(int number)
{
    (void)number;
    while (waitpid(-1, NULL, WNOHANG) > 0)
        continue;
}

void watch_children(void)
{
    signal(SIGCHLD, reap);
}`,
    repaired: `#include <errno.h>
#include <signal.h>
#include <stddef.h>
#include <sys/wait.h>

static void reap(int number)
{
    int saved_errno = errno;
    (void)number;
    while (waitpid(-1, NULL, WNOHANG) > 0)
        continue;
    errno = saved_errno;
}

void watch_children(void)
{
    signal(SIGCHLD, reap);
}`,
    whenToIgnore: 'Where the signal is blocked except during one call, such as `sigsuspend`, whose errno is not read.',
    cwe: [364],
    cert: ['SIG31-C', 'ERR32-C'],
  },
  matters: mayBeSpoilingHandler,
  check,
};

const MAX_HELPER_DEPTH = 2;
const LOGGER = /log|warn|print/i;
/** Nothing runs after these. */
const CRASH_HANDLER = /segv|crash|fatal|abort|abrt/i;

/** Every `void f(int)` has a handler's shape, and few of them need a parse to be ruled out. */
function mayBeSpoilingHandler(definition: ProjectFunction): boolean {
  const { name, mentions, scope } = definition;
  return (
    isHandlerShaped(definition) &&
    !CRASH_HANDLER.test(name) &&
    mentions.calls.some((call) => reachesRoutineFailure(scope.callee(call.name), MAX_HELPER_DEPTH))
  );
}

function check(context: FunctionContext): Report[] {
  const { trace, graph, definition } = context.flow;
  if (!mayBeSpoilingHandler(definition)) return [];
  const spoiled = trace
    .events('exit')
    .filter(
      ({ how, errno }) =>
        how === 'return' &&
        (errno.baseOverwrittenBy !== undefined || (!definition.mentions.assignsErrno && errno.base !== 'inherited')),
    );
  // A handler that restores the default action, or raises the signal again, is about to die of the signal.
  const reraises =
    graph.blocks.some(({ instructions }) => instructions.some(passesSignalOn)) ||
    projectCalleesOf(definition).some(raisesSignal);
  const needsSignalZero = (event: TraceEvent): boolean =>
    event.kind === 'choice' &&
    event.branch.operator === (event.side ? '==' : '!=') &&
    [event.branch.left.key, event.branch.right.key].sort().join() === `0,${graph.parameters[0]?.key ?? ''}`;
  const overwrites = (event: TraceEvent): event is CallEvent =>
    event.kind === 'call' &&
    overwritesErrno(event.contract) &&
    findOnSomePath([event], 'next', (later) => spoiled.some((exit) => exit === later), needsSignalZero) !== undefined;
  const first =
    spoiled.length > 0 && !reraises ? findOnSomePath([trace.entry], 'next', overwrites, needsSignalZero) : undefined;
  const isLikely = (event: TraceEvent): boolean =>
    overwrites(event) && failsInPractice(event.site, definition) && !isWakeUp(context, event);
  if (!first || !findOnSomePath([trace.entry], 'next', isLikely, needsSignalZero) || !isInstalledHandler(context))
    return [];
  const message = `${nameOf(first.site)} may change errno in the signal handler \`${definition.name}\`, under the code that it interrupts. Save errno on entry, and restore it before returning.`;
  return [{ at: calleeSpan(first.site), message, fixes: guardHandler(context) }];
}

/** Passing a signal on, or a note for the terminal or the log, fails only when more is amiss than errno. */
function failsInPractice({ name = '', arguments: [target] }: CallSite, handler: ProjectFunction): boolean {
  const isStandardOutput = exactValue(target) === 1 || exactValue(target) === 2;
  return !isStandardOutput && reachesRoutineFailure(handler.scope.callee(name), MAX_HELPER_DEPTH);
}

/** A large project's byte down its own pipe fails only when thousands of signals are waiting. */
function isWakeUp({ customs, flow }: FunctionContext, { contract, site }: CallEvent): boolean {
  const expectsFullPipe = flow.trace.events('errno').some(({ against }) => against?.key === 'EAGAIN');
  return contract.name === 'write' && site.arguments[1]?.kind !== 'place' && !expectsFullPipe && customs.isLenient;
}

function reachesRoutineFailure(callee: Callee, depth: number): boolean {
  if (callee.kind === 'stated')
    return (
      hasTrait(callee.contract, 'blocks') || hasRole(callee.contract, 'path') || callee.contract.opens !== undefined
    );
  if (callee.kind === 'unknown' || depth === 0) return false;
  return callee.definitions.some(
    ({ name, signature, mentions, scope }) =>
      !signature.isVariadic &&
      !LOGGER.test(name) &&
      mentions.calls.some((call) => reachesRoutineFailure(scope.callee(call.name), depth - 1)),
  );
}

function passesSignalOn(step: Instruction): boolean {
  return step.kind === 'call'
    ? step.name === 'raise' || step.arguments.some(({ key }) => key === 'SIG_DFL') || killsItself(step)
    : step.kind === 'assign' && someOperand(step.value, ({ key }) => key === 'SIG_DFL');
}

function killsItself({
  name,
  node: {
    arguments: [target, signal],
  },
}: CallSite): boolean {
  return name === 'kill' && target?.kind === 'call' && isName(target.callee, 'getpid') && isName(signal, 'SIGKILL');
}

function raisesSignal({ mentions }: ProjectFunction): boolean {
  return mentions.finalCall?.name === 'raise' && !mentions.finalCall.isGuarded;
}
