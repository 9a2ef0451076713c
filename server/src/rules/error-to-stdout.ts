import { hasTrait, isStated } from '../contracts/contract';
import { moveToStderr } from '../edits/move-to-stderr';
import { judgeErrno } from '../flow/errno-state';
import type { CallSite } from '../flow/graph/instructions';
import { actsOn } from '../flow/queries';
import { findOnEveryPath, reachable } from '../flow/search';
import type { CallEvent, TestEvent, TraceEvent } from '../flow/trace';
import { factOf } from '../flow/values';
import { spanContains } from '../text/span';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf } from './shared/evidence';
import { alwaysFails, failuresLeadingTo } from './shared/failure-paths';
import { sitesWhere } from './shared/sites';

export const errorToStdout: Rule = {
  name: 'error-to-stdout',
  summary: 'An error message goes to stdout',
  severity: 'warning',
  isDefault: true,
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
    whenToIgnore: `Where failures are the program's output, as in a protocol spoken on stdout. Tests, usage text and
results that merely mention errors are not reported.`,
    cwe: [755],
    cert: ['ERR00-C'],
  },
  check,
};

const READS_AS_ERROR =
  /^\W*(?:%s\W+|[\w-]+: )?(?:error|fatal|failed|failure|invalid|unknown|unrecognized|unsupported|illegal|bad)\b|\b(?:cannot|can't|can not|could not|couldn't|unable to|failed|out of memory|no such)\b/i;
const IS_RESULT =
  /%\d*l*[du]\s+(?:\w+\s+)?(?:failed|errors?|failures?)\b|^\W*(?:not ok|ok|FAIL(?:ED)?|PASS(?:ED)?|SKIP\w*)\b|\bFAILED\b/;
/** More calls than this between a message and the exit are further work, not clean-up. */
const MAX_CALLS_BEFORE_LEAVING = 20;
const IS_USAGE = /\busage\b|--help/i;

function check(context: FunctionContext): Report[] {
  const { flow } = context;
  if (context.purpose === 'test' || context.source.isSelfTest) return [];
  const isPrint = (call: CallEvent): boolean => isStated(call.contract) && actsOn(call, 'stdout', 'write');
  return sitesWhere(flow.trace, isPrint).flatMap(({ site, runs }) => {
    const text = literalText(runs);
    if (!namesStdout(runs) || IS_USAGE.test(text) || IS_RESULT.test(text)) return [];
    const isFatal = alwaysFails(flow, runs) && leavesSoon(runs);
    const failure = isFatal ? failuresLeadingTo(runs)?.find((test) => isDirectAnswer(runs, test)) : undefined;
    const isMessage = /\p{L}{2}/u.test(text.replace(/%[^a-z%]*[a-z]+/gi, ''));
    const isError =
      reportsErrno(context, runs) || (isMessage && isFatal && (failure !== undefined || READS_AS_ERROR.test(text)));
    if (!isError) return [];
    const source = failure?.after.source;
    return [
      {
        at: calleeSpan(site),
        message: `${nameOf(site)} sends this error message to stdout, where a pipe or redirection hides it among the output. Write it to stderr.`,
        related: source?.kind === 'call' ? [atCall(source, 'this call has failed')] : [],
        fixes: moveToStderr(context, site),
      },
    ];
  });
}

function leavesSoon(runs: readonly CallEvent[]): boolean {
  const sites = new Set<CallSite>();
  for (const event of reachable(runs, 'next'))
    if (event.kind === 'call' && sites.add(event.site).size > MAX_CALLS_BEFORE_LEAVING) return false;
  return true;
}

function literalText([run]: readonly CallEvent[]): string {
  return (
    run?.arguments
      .map(({ operand }) => (operand?.kind === 'text' ? operand.text : ''))
      .join(' ')
      .trim() ?? ''
  );
}

/** A stream variable that may hold stdout is a choice that the program offers. */
function namesStdout([run]: readonly CallEvent[]): boolean {
  return (
    run?.arguments.some(({ operand, roles }) => roles.includes('write') && (!operand || operand.key === '::stdout')) ===
    true
  );
}

function isDirectAnswer(runs: readonly CallEvent[], failure: TestEvent): boolean {
  const isOtherDecision = (event: TraceEvent): boolean =>
    event.kind === 'choice' && event.branch.condition !== failure.branch.condition;
  return findOnEveryPath(runs, 'previous', (event) => event.kind === 'test', isOtherDecision) !== undefined;
}

function reportsErrno({ flow }: FunctionContext, [run]: readonly CallEvent[]): boolean {
  if (!run) return false;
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
