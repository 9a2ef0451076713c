import { hasRole, hasTrait, isStated } from '../contracts/contract';
import { checkStdoutAtExit, testFerrorBeforeClose } from '../edits/check-stdout';
import { flowsOf, type FunctionFlow } from '../flow/function-flow';
import { type Assign, assignmentsIn, type CallSite, someOperand } from '../flow/graph/instructions';
import { exactValue } from '../flow/graph/operands';
import { actsOn, isFailedTest, isResultIgnored, verifies, writesResult } from '../flow/queries';
import { callsStated } from '../flow/scope';
import { findOnEveryPath, findOnSomePath, reachable } from '../flow/search';
import { checksAtExit, exitHandlersOf, type StdoutReach, stdoutReach } from '../flow/summary/stdout-reach';
import type { CallEvent, ExitEvent, TraceEvent } from '../flow/trace';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, atNode, calleeSpan } from './shared/evidence';
import { globalsNaming } from './shared/global-tables';
import { type SiteRuns, sitesWhere } from './shared/sites';
import { literalText, readsAsError } from './shared/wording';

export const stdoutUnchecked: Rule = {
  name: 'stdout-unchecked',
  summary: 'A program writes to stdout and can exit successfully without checking that it worked',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `A program writes to stdout, itself or through helpers, callbacks or a table of commands, and can exit
with status 0 with no checked \`fclose(stdout)\` or \`fflush(stdout)\` after the last write. \`atexit\` handlers and helpers such as gnulib's
\`close_stdout\` count as the check. A checked close with no \`ferror\` gets a milder finding, at the close.`,
    why: `\`exit\` flushes stdout and ignores the result. With the output redirected to a full disk, the program loses
it and still reports success, so the script that ran it goes on with a truncated file.`,
    faulty: `#include <stdio.h>

int main(void)
{
    puts("report");
    return 0;
}`,
    repaired: `#include <stdio.h>

int main(void)
{
    puts("report");
    if (ferror(stdout) || fclose(stdout) != 0) {
        fputs("cannot write to stdout\\n", stderr);
        return 1;
    }
    return 0;
}`,
    whenToIgnore: `Where stdout carries only progress notes that nothing depends on. Daemons, launchers, tools
that patch a disk, and programs that print only their usage, prompts, verbose traces or whole sentences, are not reported. In a
project of 20 or more \`.c\` files that does not use \`close_stdout\`, a program must print values in ten places or more, and either be one of
at most four programs or lie near a file that tests \`ferror(stdout)\`.`,
    cwe: [252],
    cert: ['ERR33-C'],
  },
  check,
};

const MIN_PRINTS_OF_A_REPORT = 10;
const MAX_MAIN_PROGRAMS = 4;
const SHARED_CHECK = /\bclose_stdout/;
const OWN_CHECK = /\bferror ?\(stdout\)/;
const FINISHING_NAME = /close|flush|finish|check/i;

function check(context: FunctionContext): Report[] {
  const { flow, summaries, source } = context;
  // A `main` under `#if` is a driver for trying out a library's file.
  if (
    flow.definition.name !== 'main' ||
    (source.isConditional && context.outline.functions.filter(({ name }) => name === 'main').length === 1)
  )
    return [];
  const reaches = reachesOfCalls(context);
  const handlers = [...exitHandlersOf(flow, summaries), ...destructorsOf(context)];
  const reachOf = (event: TraceEvent): StdoutReach | undefined =>
    event.kind === 'call' ? reaches.get(event.site) : undefined;
  const isCheck = (event: TraceEvent): boolean =>
    verifies(event, 'stdout') ||
    isFailedWrite(event) ||
    isHandedToFinisher(event) ||
    (reachOf(event)?.verifiers.length ?? 0) > 0;
  const writes = flow.trace.events('call').filter((call) => writesResult(call) || reachOf(call)?.writes === true);
  if (writes.length === 0 || [...reaches.values()].some(({ worksElsewhere }) => worksElsewhere)) return [];

  if (isCheckedByAnotherName(context)) return [];
  const isCheckedAtExit = handlers.some(checksAtExit) || [...reaches.values()].some((reach) => reach.isCheckedAtExit);
  const isSuccess = (event: TraceEvent): event is ExitEvent =>
    event.kind === 'exit' && (event.how === 'return' || event.how === 'exit') && flow.endingOf(event) !== 'failure';
  const showsFailureAtOnce = (write: CallEvent): boolean =>
    isStated(write.contract) &&
    !isResultIgnored(write.site) &&
    findOnEveryPath([write], 'previous', stopsBuffering) !== undefined;
  const unverified = writes.filter((write) => !isCheck(write) && !showsFailureAtOnce(write));
  const exits = isCheckedAtExit ? [] : [...reachable(unverified, 'next', isCheck)].filter(isSuccess);
  const exit = exits.find((candidate) => flow.endingOf(candidate) === 'success') ?? exits[0];
  if (!exit) return closesWithoutFerror(context, [...reaches.values(), ...handlers], writes);
  if (!isOutputKept(context, [...reaches.values()])) return [];
  const nearest = (candidates: readonly CallEvent[]): CallEvent | undefined =>
    findOnSomePath([exit], 'previous', (event): event is CallEvent => candidates.some((write) => write === event));
  const lastWrite = nearest(unverified.filter(({ contract }) => isStated(contract))) ?? nearest(unverified);
  return [
    {
      at: source.nameSpan,
      fixes: checkStdoutAtExit(context, exits),
      message:
        'The program can exit with status 0 after its output to stdout was lost, as on a full disk. Test `ferror(stdout)` and `fclose(stdout)` before it exits.',
      related: [
        ...(lastWrite ? [atCall(lastWrite.site, 'stdout is written here')] : []),
        exit.node === flow.body
          ? { start: source.end - 1, end: source.end, message: 'the program ends here' }
          : atNode(exit.node, 'the program exits here'),
      ],
    },
  ];
}

function reachesOfCalls(context: FunctionContext): Map<CallSite, StdoutReach> {
  const { flow, scope, summaries } = context;
  const own = context.functionsOfFile().map(({ name }) => name);
  const byCallees = new Map<string, StdoutReach>();
  const reaches = new Map<CallSite, StdoutReach>();
  for (const call of sitesWhere(flow.trace, () => true)) {
    const names = calleesOf(context, call, own);
    const reach = byCallees.get(names.join()) ?? stdoutReach(scope, names, summaries);
    byCallees.set(names.join(), reach);
    reaches.set(call.site, reach);
  }
  return reaches;
}

/** A call through a pointer runs one of the file's table of commands. The library calls back what it is given. */
function calleesOf(context: FunctionContext, { site, contract }: SiteRuns, own: readonly string[]): string[] {
  if (site.name === undefined) return own.filter((name) => globalsNaming(context, name).length > 0);
  if (!isStated(contract) || hasRole(contract, 'handler') || hasRole(contract, 'atexit')) return [site.name];
  return [site.name, ...own.filter((name) => site.arguments.some(({ key }) => key === `::${name}`))];
}

function destructorsOf({ functionsOfFile, scope, summaries }: FunctionContext): StdoutReach[] {
  return functionsOfFile()
    .filter(({ signature }) => signature.runsAtExit)
    .map(({ name }) => stdoutReach(scope, [name], summaries));
}

/** `setbuf(stdout, NULL)` or `setvbuf(stdout, NULL, _IONBF, 0)`. */
function stopsBuffering(event: TraceEvent): boolean {
  if (event.kind !== 'call' || !hasTrait(event.contract, 'sets-buffering') || !actsOn(event, 'stdout', 'handle'))
    return false;
  const [, buffer, mode] = event.site.arguments;
  return event.contract.result ? mode?.key.endsWith('_IONBF') === true : exactValue(buffer) === 0;
}

/** A large project has many programs whose output nobody keeps. Its main one counts, and all do if it checks others. */
function isOutputKept(context: FunctionContext, reaches: readonly StdoutReach[]): boolean {
  const { customs } = context;
  if (!customs.isLenient || customs.hasNearby(SHARED_CHECK)) return true;
  return (customs.programCount <= MAX_MAIN_PROGRAMS || customs.hasNearby(OWN_CHECK)) && printsReport(context, reaches);
}

function printsReport({ flow, summaries }: FunctionContext, reaches: readonly StdoutReach[]): boolean {
  const printsValue = (call: CallEvent): boolean => {
    const text = literalText(call);
    return (
      isStated(call.contract) &&
      call.site.node.isSpelled &&
      writesResult(call) &&
      text.includes('%') &&
      !readsAsError(text)
    );
  };
  const countIn = ([first]: readonly FunctionFlow[]): number =>
    first ? sitesWhere(first.trace, printsValue).length : 0;
  let count = countIn([flow]);
  for (const printer of new Set(reaches.flatMap(({ printers }) => printers)))
    if (count < MIN_PRINTS_OF_A_REPORT) count += countIn(flowsOf(printer, summaries));
  return count >= MIN_PRINTS_OF_A_REPORT;
}

/** A program that has seen a write fail, as on EPIPE, and still exits with 0 has chosen to. */
function isFailedWrite(event: TraceEvent): boolean {
  const source = isFailedTest(event) ? event.after.source : undefined;
  return event.previous.some((call) => call.kind === 'call' && call.site === source && actsOn(call, 'stdout', 'write'));
}

/** `main` keeps stdout in a global or a struct, and the file reads some stream's error flag. */
function isCheckedByAnotherName({ flow, functionsOfFile }: FunctionContext): boolean {
  const storesStdout = ({ target, value }: Assign): boolean =>
    someOperand(value, ({ key }) => key === '::stdout') &&
    (value?.kind === 'computation' || (target.kind === 'place' && target.root.storage === 'global'));
  return (
    assignmentsIn(flow.graph).some(storesStdout) &&
    functionsOfFile().some((definition) => callsStated(definition, (contract) => hasRole(contract, 'ferror')))
  );
}

function isHandedToFinisher(event: TraceEvent): boolean {
  return (
    event.kind === 'call' &&
    actsOn(event, 'stdout', 'keep') &&
    (!isResultIgnored(event.site) || FINISHING_NAME.test(event.contract.name))
  );
}

/** A close reports only its own flush. An earlier one that failed shows in the error flag alone. */
function closesWithoutFerror(
  context: FunctionContext,
  reaches: readonly StdoutReach[],
  writes: readonly CallEvent[],
): Report[] {
  const { flow, summaries, functionsOfFile } = context;
  const readsFlag =
    reaches.some(({ readsErrorFlag }) => readsErrorFlag) ||
    flow.trace.events('call').some((call) => actsOn(call, 'stdout', 'ferror'));
  if (readsFlag || writes.every(({ site, contract }) => isStated(contract) && !isResultIgnored(site))) return [];
  const helpers = new Set(
    reaches.flatMap(({ verifiers }) => verifiers).filter((helper) => functionsOfFile().includes(helper)),
  );
  const flows: FunctionFlow[] = [flow, ...[...helpers].flatMap((helper) => flowsOf(helper, summaries))];
  return flows.flatMap((closer) =>
    closer.trace
      .events('call')
      .filter((call) => isStated(call.contract) && actsOn(call, 'stdout', 'close') && verifies(call, 'stdout'))
      .map(({ site }): Report => ({
        at: calleeSpan(site),
        severity: 'info',
        function: closer.definition.name,
        fixes: testFerrorBeforeClose(context, closer, site),
        message:
          'The close of stdout is checked, but it succeeds after an earlier write has failed. Test `ferror(stdout)` first.',
      })),
  );
}
