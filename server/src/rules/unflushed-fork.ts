import { hasTrait, isStated } from '../contracts/contract';
import { flushBeforeFork } from '../edits/flush-before-fork';
import { isVerbose } from '../flow/guards';
import { actsOn, argumentInRole, factInRole } from '../flow/queries';
import { callsStated, projectCalleesOf, type ProjectFunction } from '../flow/scope';
import { findOnEveryPath, findOnSomePath } from '../flow/search';
import type { CallEvent, TraceEvent } from '../flow/trace';
import { rangeOf } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, quote } from './shared/evidence';
import { sitesWhere, testsOf } from './shared/sites';
import { literalText } from './shared/wording';

export const unflushedFork: Rule = {
  name: 'unflushed-fork',
  summary: 'fork runs with output still buffered, and both processes can flush it',
  severity: 'warning',
  isDefault: true,
  skips: ['test'],
  documentation: {
    what: `\`fork\` runs after a write to stdout or a file that has not been flushed, and both processes can go on to
flush the stream. A child that ends with \`_exit\` does not. One that calls \`exit\` only after a failure, as of an
\`exec\`, counts in a project of under 20 \`.c\` files.`,
    why: `The child gets a copy of the buffer, so the output appears twice. On a terminal stdout is flushed at each line,
which hides the fault until the output is redirected.`,
    faulty: `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

pid_t start(void)
{
    puts("starting");
    pid_t child = fork();
    if (child == 0)
        exit(0);
    return child;
}`,
    repaired: `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

pid_t start(void)
{
    puts("starting");
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        exit(0);
    return child;
}`,
    whenToIgnore: 'Where the stream was made unbuffered in another file.',
    cwe: [675],
    cert: ['POS38-C'],
  },
  check,
};

function check(context: FunctionContext): Report[] {
  const forks = sitesWhere(context.flow.trace, ({ contract }) => isStated(contract) && hasTrait(contract, 'forks'));
  if (forks.length === 0 || setsBuffering(context)) return [];
  const writes = context.flow.trace.events('call').filter(({ contract }) => contract.isBuffered === true);
  const streams = new Set(writes.flatMap((write) => factInRole(write, 'write')?.source.key ?? []));
  streams.delete('stderr');
  return forks.flatMap(({ site, runs }) => {
    const outcomes = testsOf(context.flow.trace, site).filter(
      ({ before }) => before.range.has(0) && before.range.max > 0,
    );
    const [child, parent] = [
      outcomes.filter(({ after }) => after.range.exact === 0),
      outcomes.filter(({ after }) => after.range.max > 0 && !after.range.has(0)),
    ];
    const sides = outcomes.length === 0 ? [runs] : detaches(child, parent) ? [parent] : [child, parent];
    for (const stream of streams) {
      const isWrite = (event: TraceEvent): event is CallEvent =>
        event.kind === 'call' && actsOn(event, stream, 'write') && !isVerbose(event.site) && !isLoggerCall(event);
      const write = findOnSomePath(runs, 'previous', isWrite, (event) => mayFlush(event, stream));
      if (!write || !sides.every((side) => canFlush(context, side, stream))) continue;
      const name =
        stream === 'stdout' ? 'stdout' : quote(context.text, argumentInRole(write, 'write')?.operand?.node, 'a stream');
      const message = `Output to ${name} is still buffered here, so both processes will write it. Call \`fflush\` before \`fork\`.`;
      return [
        {
          at: calleeSpan(site),
          message,
          related: [atCall(write.site, 'written here')],
          fixes: flushBeforeFork(context, site),
        },
      ];
    }
    return [];
  });
}

/** Where a logger's message goes depends on how it has been set up. */
function isLoggerCall(call: CallEvent): boolean {
  return !isStated(call.contract) && literalText(call) !== '';
}

function setsBuffering({ functionsOfFile }: FunctionContext): boolean {
  const sets = (definition: ProjectFunction): boolean =>
    callsStated(definition, (contract, { isGivenStderr }) => !isGivenStderr && hasTrait(contract, 'sets-buffering'));
  const main = functionsOfFile().find(({ name }) => name === 'main');
  return functionsOfFile().some(sets) || (main !== undefined && projectCalleesOf(main).some(sets));
}

function mayFlush(event: TraceEvent, stream: string): boolean {
  if (event.kind !== 'call') return false;
  const flushed = argumentInRole(event, 'flush');
  if (actsOn(event, stream, 'flush', 'close', 'keep') || (flushed && rangeOf(flushed.value).exact === 0)) return true;
  return !isStated(event.contract) && !actsOn(event, stream, 'write') && /flush|fork/i.test(event.contract.name);
}

/** The parent exits at once and the child returns to do the work, as a daemon does. */
function detaches(child: readonly TraceEvent[], parent: readonly TraceEvent[]): boolean {
  const exits = (event: TraceEvent): boolean => event.kind === 'exit' && event.how === 'exit';
  const returns = (event: TraceEvent): boolean => event.kind === 'exit' && event.how === 'return';
  const mayRedirect = (event: TraceEvent): boolean =>
    event.kind === 'call' &&
    (!isStated(event.contract) || closesDescriptorOne(event) || event.contract.name === 'freopen');
  return (
    findOnEveryPath(parent, 'next', exits) !== undefined &&
    findOnSomePath(child, 'next', returns, mayRedirect) !== undefined
  );
}

function canFlush({ flow, customs }: FunctionContext, starts: readonly TraceEvent[], stream: string): boolean {
  const isChild = starts.every((event) => event.kind === 'test' && event.after.range.exact === 0);
  const flushes = (event: TraceEvent): boolean =>
    event.kind === 'exit'
      ? (event.how === 'exit' && (flow.endingOf(event) !== 'failure' || !customs.isLenient)) ||
        (event.how === 'return' && (!isChild || flow.definition.name === 'main'))
      : actsOn(event, stream, 'flush', 'close');
  // A child that runs a function of the project may never come back from it.
  const mayExec = (event: TraceEvent): boolean =>
    event.kind === 'call' &&
    ((hasTrait(event.contract, 'execs') && customs.isLenient) ||
      (isChild &&
        !isStated(event.contract) &&
        event.contract.leaves !== 'exit' &&
        /exec|spawn|run/i.test(event.contract.name)));
  const isFailedFork = (event: TraceEvent): boolean =>
    event.kind === 'test' &&
    event.after.contract !== undefined &&
    hasTrait(event.after.contract, 'forks') &&
    event.after.range.max < 0;
  return (
    findOnSomePath(
      starts,
      'next',
      flushes,
      (event) => mayExec(event) || isFailedFork(event) || (stream === 'stdout' && closesDescriptorOne(event)),
    ) !== undefined
  );
}

/** A close of descriptor 1, as in a loop that closes them all, or a `dup2` on to it. */
function closesDescriptorOne(event: TraceEvent): boolean {
  if (event.kind !== 'call') return false;
  const closed = event.contract.name === 'dup2' ? event.arguments[1] : argumentInRole(event, 'close');
  const isCounter = closed?.operand?.kind === 'place' && closed.operand.root.name.length === 1;
  return closed !== undefined && (rangeOf(closed.value).exact === 1 || isCounter);
}
