import { hasTrait, isStated, mayBeEndOfInput } from '../contracts/contract';
import { moveToStderr } from '../edits/move-to-stderr';
import { judgeErrno } from '../flow/errno-state';
import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite, Operand } from '../flow/graph/instructions';
import { actsOn, isDecision, isDiagnostic, isExec, isFailedTest, writesToStderr } from '../flow/queries';
import { callsStated, type ProjectFunction } from '../flow/scope';
import { findOnEveryPath, findOnSomePath, reachable } from '../flow/search';
import type { CallEvent, TestEvent, TraceEvent } from '../flow/trace';
import { factOf } from '../flow/values';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf } from './shared/evidence';
import { alwaysFails, answersFailure, failuresLeadingTo, isSystemFailure } from './shared/failure-paths';
import { hidesNothing, isMeantForStdout } from './shared/meant-for-stdout';
import { type SiteRuns, sitesWhere } from './shared/sites';
import { isComplaint, literalText, readsAsError, readsAsRefusal } from './shared/wording';

export const errorToStdout: Rule = {
  name: 'error-to-stdout',
  summary: 'An error message goes to stdout',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `A message goes to stdout on a failure path: it reports errno, or it answers a failed call and leads to a
failing return or exit, or it reads as an error and leads there. So does a helper such as \`die\` that prints its
callers' message there and exits.`,
    why: `When the output is piped or redirected, the user never sees the message, and the next program takes it for
data.`,
    faulty: `#include <stdio.h>
#include <unistd.h>

int enter(const char *directory)
{
    if (chdir(directory) != 0) {
        printf("cannot enter %s\\n", directory);
        return -1;
    }
    return 0;
}`,
    repaired: `#include <stdio.h>
#include <unistd.h>

int enter(const char *directory)
{
    if (chdir(directory) != 0) {
        fprintf(stderr, "cannot enter %s\\n", directory);
        return -1;
    }
    return 0;
}`,
    whenToIgnore: `Where failures are the program's output, as in a protocol spoken on stdout. Usage text, verbose
traces and results that merely mention errors are not reported. Nor is a file that sends ten or more errors to stdout and
nothing to stderr. In a project of 20 or more \`.c\` files, that file may print to stderr too, if less than twice as often;
and a message that merely reads like an error counts only if the program then ends, or the function reports other errors
elsewhere.`,
    cwe: [755],
    cert: ['ERR00-C'],
  },
  matters: mayBeFatalHelper,
  check,
};

/** More calls than this between a message and the exit are further work, not clean-up. */
const MAX_CALLS_BEFORE_LEAVING = 20;
const MIN_PRINTS_OF_A_REPORT = 4;
const FATAL_HELPER = /die|fatal|fail|panic|bail|err/i;

function check(context: FunctionContext): Report[] {
  const { flow } = context;
  const isPrint = (call: CallEvent): boolean => isStated(call.contract) && actsOn(call, 'stdout', 'write');
  const prints = sitesWhere(flow.trace, isPrint);
  return prints.flatMap((print) => {
    const { site, runs } = print;
    if (isMeantForStdout(context, print)) return [];
    const isFatal = alwaysFails(flow, runs) && leavesSoon(runs);
    const failure =
      isFatal && hasWords(runs) ? failuresLeadingTo(runs)?.find((test) => isAnsweredBy(flow, runs, test)) : undefined;
    const isError =
      failure !== undefined ||
      (isFatal && (followsExec(runs) || isLastWordOfHelper(flow, runs))) ||
      (reportsErrno(context, runs) && (isFatal || answersFailure(runs) || !isStatusLine(context, site, prints))) ||
      (isFatal && isErrorByItsWords(context, print, prints));
    if (!isError || hidesNothing(context, print)) return [];
    const source = failure?.after.source;
    return [
      {
        at: calleeSpan(site),
        message: `${nameOf(site)} sends this error message to stdout, where a pipe or redirection hides it among the output. Write it to stderr.`,
        // The lines of a fatal helper are one message.
        cause: isLastWordOfHelper(flow, runs) ? flow.definition.name : undefined,
        related: source?.kind === 'call' ? [atCall(source, 'this call has failed')] : [],
        fixes: moveToStderr(context, site),
      },
    ];
  });
}

function hasWords([run]: readonly CallEvent[]): boolean {
  return /\p{L}{2}/u.test(literalText(run).replace(/%[^a-z%]*[a-z]+/gi, ''));
}

/** With no failed call behind it, a helper's complaint may be one side of a dialogue or a protocol. */
function isErrorByItsWords(context: FunctionContext, { site, runs }: SiteRuns, prints: readonly SiteRuns[]): boolean {
  const { flow, customs } = context;
  const text = literalText(runs[0]);
  const isRefusal = flow.definition.name === 'main' && readsAsRefusal(text);
  if (!(isRefusal || readsAsError(text)) || isPartOfReport(context, prints) || isOneOfTwoVerdicts(site, prints))
    return false;
  const endsProgram =
    flow.definition.name === 'main' ||
    !findOnSomePath(runs, 'next', (event) => event.kind === 'exit' && event.how === 'return');
  return endsProgram || flow.trace.events('call').some(isComplaint) || !customs.isLenient;
}

function mayBeFatalHelper(definition: ProjectFunction): boolean {
  return FATAL_HELPER.test(definition.name) && callsStated(definition, ({ stream }) => stream?.name === 'stdout');
}

/** `void die(const char *message) { puts(message); exit(1); }` */
function isLastWordOfHelper({ definition, trace }: FunctionFlow, [run]: readonly CallEvent[]): boolean {
  const isParameter = (given: Operand): boolean => given.kind === 'place' && given.root.storage === 'parameter';
  return (
    mayBeFatalHelper(definition) &&
    run?.site.arguments.some(isParameter) === true &&
    trace.events('exit').every(({ how }) => how !== 'return') &&
    !trace.events('call').some(isDiagnostic)
  );
}

/** An exec returns only if it has failed. */
function followsExec(runs: readonly CallEvent[]): boolean {
  return findOnEveryPath(runs, 'previous', isExec, isDecision) !== undefined;
}

/**
 * A line that is printed whatever has happened, or in place of a result. A helper's only line is its callers'
 * complaint.
 */
function isStatusLine({ flow }: FunctionContext, site: CallSite, prints: readonly SiteRuns[]): boolean {
  return (site.guard === undefined && flow.trace.events('test').length > 0) || isOneOfTwoVerdicts(site, prints);
}

/** `if (bad) puts("failed"); else puts("ok");` */
function isOneOfTwoVerdicts({ guard }: CallSite, prints: readonly SiteRuns[]): boolean {
  const isInOtherArm = ({ guard: inner }: CallSite): boolean =>
    [inner, inner?.outer].some(
      (other) => other !== undefined && other.condition === guard?.condition && other.side !== guard.side,
    );
  return prints.some(({ site, runs }) => isInOtherArm(site) && !readsAsError(literalText(runs[0])));
}

/** A helper that prints a long listing, and never writes to stderr, has its verdicts in the listing. */
function isPartOfReport({ flow }: FunctionContext, prints: readonly SiteRuns[]): boolean {
  const listed = prints.filter(({ runs }) => !alwaysFails(flow, runs));
  return (
    flow.definition.name !== 'main' &&
    listed.length >= MIN_PRINTS_OF_A_REPORT &&
    !flow.trace.events('call').some(writesToStderr)
  );
}

function leavesSoon(runs: readonly CallEvent[]): boolean {
  const sites = new Set<CallSite>();
  for (const event of reachable(runs, 'next'))
    if (event.kind === 'call' && sites.add(event.site).size > MAX_CALLS_BEFORE_LEAVING) return false;
  return true;
}

/**
 * Whether the message follows straight on a failure. A helper's NULL copy of what it has looked up may be an absence.
 */
function isAnsweredBy(flow: FunctionFlow, runs: readonly CallEvent[], failure: TestEvent): boolean {
  const { contract } = failure.after;
  if (!isSystemFailure(failure) || (contract?.origin === 'inferred' && contract.concern === 'alloc')) return false;
  // The end of the input is no failure, and neither is the "no" of a query, unless the words say so.
  const text = literalText(runs[0]);
  const mayBeAnswer =
    contract &&
    (mayBeEndOfInput(contract) ||
      (hasTrait(contract, 'probes') && (!text.includes(' ') || printsOtherAnswer(flow, failure))));
  if (mayBeAnswer === true && !readsAsError(text) && !/error|fail/i.test(text)) return false;
  const isOtherDecision = (event: TraceEvent): boolean =>
    isDecision(event) && event.branch.condition !== failure.branch.condition;
  return findOnEveryPath(runs, 'previous', isFailedTest, isOtherDecision) !== undefined;
}

/** The query's other outcome is printed at once too, and that is the function's last act. */
function printsOtherAnswer({ trace }: FunctionFlow, { branch }: TestEvent): boolean {
  const successes = trace.events('test').filter((test) => test.branch === branch && !isFailedTest(test));
  const isCall = ({ kind }: TraceEvent): boolean => kind === 'call';
  const prints = findOnEveryPath(successes, 'next', isCall, isDecision);
  return (
    prints?.every((print) => actsOn(print, 'stdout', 'write') && !findOnSomePath([print], 'next', isCall)) === true
  );
}

function reportsErrno({ flow }: FunctionContext, [run]: readonly CallEvent[]): boolean {
  if (!run) return false;
  const isOtherReason = ({ site, contract }: CallEvent): boolean =>
    hasTrait(contract, 'explains') && run.site.node.arguments.includes(site.node);
  const isReturnedError = ({ site, contract, arguments: given }: CallEvent): boolean =>
    hasTrait(contract, 'errno-text') &&
    run.site.node.arguments.includes(site.node) &&
    factOf(given[0]?.value)?.contract?.result?.kind === 'error-number';
  if (flow.trace.events('call').some((call) => isOtherReason(call) || isReturnedError(call)))
    return run.site.name === 'puts' || literalText(run).endsWith('\n');
  const texts = run.arguments.flatMap(({ value }) => {
    const fact = factOf(value);
    return fact?.contract && hasTrait(fact.contract, 'errno-text') ? [fact.source] : [];
  });
  return flow.trace.events('errno').some(({ reader, value, node }) => {
    const isInMessage =
      reader !== undefined && (reader === run.site || texts.includes(reader) || spanContains(run.site.node, node));
    return isInMessage && judgeErrno(value.errno).kind !== 'no-failure';
  });
}
