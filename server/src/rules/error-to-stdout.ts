import { hasTrait, isStated, mayBeEndOfInput } from '../contracts/contract';
import { moveToStderr } from '../edits/move-to-stderr';
import { judgeErrno } from '../flow/errno-state';
import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite, Operand } from '../flow/graph/instructions';
import { exactValue } from '../flow/graph/operands';
import { isVerbose } from '../flow/guards';
import { actsOn, isDecision, isDiagnostic, isExec, isFailedTest, writesToStderr } from '../flow/queries';
import { callsStated, type ProjectFunction } from '../flow/scope';
import { findOnEveryPath, findOnSomePath, reachable } from '../flow/search';
import type { CallEvent, TestEvent, TraceEvent } from '../flow/trace';
import { factOf } from '../flow/values';
import { descendantsOf } from '../syntax/walk';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf } from './shared/evidence';
import { alwaysFails, failuresLeadingTo, isSystemFailure } from './shared/failure-paths';
import { type SiteRuns, sitesWhere } from './shared/sites';
import { isComplaint, isOrdinaryOutput, literalText, readsAsError, readsAsRefusal } from './shared/wording';

export const errorToStdout: Rule = {
  name: 'error-to-stdout',
  summary: 'An error message goes to stdout',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `A message goes to stdout on a failure path: it reports errno, or it answers a failed call and leads to a
failing return or exit, or it reads as an error and leads there.`,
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
const MIN_PRINTS_OF_A_CUSTOM = 10;
/** An indented or starred line, JSON, markup, a comment in data, or a heading. */
const PART_OF_A_LISTING = /^[ \t*{<#]|:\n+$/;
const FATAL_HELPER = /die|fatal|fail|panic|bail|err/i;
const OPEN_LINE = /(?::|\.\.\.) ?$/;

function check(context: FunctionContext): Report[] {
  const { flow } = context;
  const isPrint = (call: CallEvent): boolean => isStated(call.contract) && actsOn(call, 'stdout', 'write');
  const prints = sitesWhere(flow.trace, isPrint);
  return prints.flatMap((print) => {
    const { site, runs } = print;
    if (isMeantForStdout(context, print)) return [];
    const isFatal = alwaysFails(flow, runs) && leavesSoon(runs);
    const failure =
      isFatal && hasWords(runs) ? failuresLeadingTo(runs)?.find((test) => isAnsweredBy(runs, test)) : undefined;
    const isError =
      failure !== undefined ||
      (isFatal && (followsExec(runs) || isLastWordOfHelper(flow, runs))) ||
      (reportsErrno(context, runs) && (isFatal || answersFailure(runs) || !isStatusLine(context, site, prints))) ||
      (isFatal && isErrorByItsWords(context, print, prints));
    if (
      !isError ||
      standsInForStderr(flow, site) ||
      keepsLogOnStdout(context) ||
      isCgiProgram(context) ||
      isWatchedAtTerminal(context, runs)
    )
      return [];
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

function isMeantForStdout({ customs, flow }: FunctionContext, { site, runs }: SiteRuns): boolean {
  const text = literalText(runs[0]);
  if (!namesStdout(runs) || isOrdinaryOutput(text) || PART_OF_A_LISTING.test(text)) return true;
  // A large project's logger prints where its authors want it to, and so does a call that spells out `stdout`.
  const isChosen =
    !site.node.callee.isSpelled ||
    flow.definition.signature.isVariadic ||
    site.arguments.some(({ key }) => key === '::stdout');
  return isVerbose(site) || isEchoedToStderr(runs) || endsOpenLine(runs) || (isChosen && customs.isLenient);
}

/** After `printf("%s: ", name);`, the outcome belongs on the same line, whatever it is. A prompt's line is ended by its answer. */
function endsOpenLine(runs: readonly CallEvent[]): boolean {
  const prints = (event: TraceEvent): boolean => actsOn(event, 'stdout', 'write');
  const reads = (event: TraceEvent): boolean => actsOn(event, 'stdin', 'read');
  const leavesLineOpen = (event: TraceEvent): boolean =>
    event.kind === 'call' &&
    event.site.name !== 'puts' &&
    event.site.guard !== runs[0]?.site.guard &&
    OPEN_LINE.test(literalText(event));
  return findOnEveryPath(runs, 'previous', prints, reads)?.every(leavesLineOpen) === true;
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

/** `if (has_stderr) perror(...); else printf(...);`, or a complaint that stderr cannot be opened. */
function standsInForStderr({ trace }: FunctionFlow, { guard }: CallSite): boolean {
  const isInOtherArm = ({ guard: other }: CallSite): boolean =>
    other?.condition === guard?.condition && other?.side !== guard?.side;
  const [test] = trace.events('test').filter(({ branch }) => branch.condition === guard?.condition);
  if (!guard) return false;
  if (descendantsOf(guard.condition).some((node) => node.kind === 'name' && node.name === 'stderr')) return true;
  const isAboutErrno = trace.events('errno').some(({ branch }) => branch?.condition === guard.condition);
  return (
    !test &&
    !isAboutErrno &&
    trace.events('call').some((call) => isInOtherArm(call.site) && call.contract.readsErrno === 'reports')
  );
}

/** An exec returns only if it has failed. */
function followsExec(runs: readonly CallEvent[]): boolean {
  return findOnEveryPath(runs, 'previous', isExec, isDecision) !== undefined;
}

function answersFailure(runs: readonly CallEvent[]): boolean {
  return findOnEveryPath(runs, 'previous', isFailedTest, isDecision) !== undefined;
}

/** A line that is printed whatever has happened, or in place of a result. A helper's only line is its callers' complaint. */
function isStatusLine({ flow }: FunctionContext, site: CallSite, prints: readonly SiteRuns[]): boolean {
  return (site.guard === undefined && flow.trace.events('test').length > 0) || isOneOfTwoVerdicts(site, prints);
}

/** The failure is not hidden if it has just been reported where errors belong, or is next. */
function isEchoedToStderr(runs: readonly CallEvent[]): boolean {
  const isCall = (event: TraceEvent): event is CallEvent => event.kind === 'call' && event.site.use !== 'argument';
  const isReport = (event: TraceEvent): event is CallEvent =>
    isCall(event) && (event.contract.readsErrno === 'reports' || (!isStated(event.contract) && isComplaint(event)));
  const previous = findOnSomePath(runs, 'previous', isReport, isDecision);
  if (previous && previous.site.guard === runs[0]?.site.guard && !actsOn(previous, 'stdout', 'write')) return true;
  const next = findOnSomePath(runs, 'next', isCall, isDecision);
  if (!next) return false;
  if (isStated(next.contract)) return isDiagnostic(next) && next.contract.readsErrno === undefined;
  return isComplaint(next) && literalText(next).includes(' ') && !actsOn(next, 'stdout', 'write');
}

/** `if (bad) puts("failed"); else puts("ok");` */
function isOneOfTwoVerdicts({ guard }: CallSite, prints: readonly SiteRuns[]): boolean {
  const isInOtherArm = ({ guard: inner }: CallSite): boolean =>
    [inner, inner?.outer].some(
      (other) => other !== undefined && other.condition === guard?.condition && other.side !== guard.side,
    );
  return prints.some(({ site, runs }) => isInOtherArm(site) && !readsAsError(literalText(runs[0])));
}

/** A file that prints many errors, and in a small project never uses stderr, keeps its log on stdout by design. */
function keepsLogOnStdout({ functionsOfFile, customs }: FunctionContext): boolean {
  const calls = functionsOfFile().flatMap(({ mentions, scope }) =>
    mentions.calls.map(({ name, isAlarming, isGivenStderr }) => {
      const callee = scope.callee(name);
      return {
        isAlarming,
        stream: isGivenStderr ? 'stderr' : callee.kind === 'stated' && callee.contract.stream?.name,
      };
    }),
  );
  const errors = calls.filter(({ isAlarming, stream }) => isAlarming && stream === 'stdout');
  const elsewhere = calls.filter(({ stream }) => stream === 'stderr');
  return errors.length >= MIN_PRINTS_OF_A_CUSTOM && elsewhere.length < (customs.isLenient ? 2 * errors.length : 1);
}

/** Its stdout is the reply, errors and all. */
function isCgiProgram({ text, customs }: FunctionContext): boolean {
  return customs.isLenient && /"Content-type: /i.test(text);
}

/** In a large project, a program that draws with curses, has just prompted, or has sent stderr to stdout hides nothing. */
function isWatchedAtTerminal({ customs, flow, functionsOfFile }: FunctionContext, runs: readonly CallEvent[]): boolean {
  if (!customs.isLenient) return false;
  const mergesStreams = ({ contract, site: { arguments: given } }: CallEvent): boolean =>
    hasTrait(contract, 'copies') && exactValue(given[0]) === 1 && exactValue(given[1]) === 2;
  const prompts = (event: TraceEvent): boolean =>
    actsOn(event, 'stdin', 'read') && event.previous.some((before) => actsOn(before, 'stdout', 'write', 'flush'));
  return (
    flow.trace.events('call').some(mergesStreams) ||
    findOnEveryPath(runs, 'previous', prompts) !== undefined ||
    functionsOfFile().some(({ mentions }) => mentions.calls.some(({ name }) => name === 'initscr'))
  );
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

/** A variable or macro that may stand for stdout is a choice that the program offers. */
function namesStdout([run]: readonly CallEvent[]): boolean {
  return (
    run?.arguments.some(
      ({ operand, roles }) =>
        roles.includes('write') &&
        (!operand || (operand.key === '::stdout' && (operand.node.isSpelled || !run.site.node.isSpelled))),
    ) === true
  );
}

/** Whether the message follows straight on a failure. A helper's NULL copy of what it has looked up may be an absence. */
function isAnsweredBy(runs: readonly CallEvent[], failure: TestEvent): boolean {
  const { contract } = failure.after;
  if (!isSystemFailure(failure) || (contract?.origin === 'inferred' && contract.concern === 'alloc')) return false;
  // The end of the input is no failure, and neither is the "no" of a query, unless the words say so.
  const text = literalText(runs[0]);
  const mayBeAnswer =
    contract &&
    (mayBeEndOfInput(contract) || (hasTrait(contract, 'probes') && !/\p{L}{2} +\S/u.test(text.replace(/%\S+/g, ''))));
  if (mayBeAnswer === true && !readsAsError(text) && !/error|fail/i.test(text)) return false;
  const isOtherDecision = (event: TraceEvent): boolean =>
    isDecision(event) && event.branch.condition !== failure.branch.condition;
  return findOnEveryPath(runs, 'previous', isFailedTest, isOtherDecision) !== undefined;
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
