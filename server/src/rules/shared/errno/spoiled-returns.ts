import { firstOfEach } from '../../../collections/groups';
import { mayBeEndOfInput } from '../../../contracts/contract';
import { saveErrno } from '../../../edits/save-errno';
import { judgeErrno } from '../../../flow/errno-state';
import type { FunctionFlow } from '../../../flow/function-flow';
import { isRunOf } from '../../../flow/queries';
import type { ProjectFunction } from '../../../flow/scope';
import { findOnSomePath } from '../../../flow/search';
import type { ExitEvent, TraceEvent } from '../../../flow/trace';
import { type ErrnoCandidate, factOf, mayHaveFailed } from '../../../flow/values';
import type { MentionedCall } from '../../../syntax/mentions';
import type { FileContext, FunctionContext, Report } from '../../rule';
import { nameOf, spanOf } from '../evidence';
import { isComplaint } from '../wording';
import { evidenceOf, formatsIntoMemory, isSeldomAtWork, type Loss } from './errno-losses';
import { findCallerReadingErrno, mayHaveCallerReadingErrno } from './errno-reliance';

/** Failing returns with errno overwritten, in a function whose caller reads it. */
export function spoiledReturns(context: FunctionContext): Report[] {
  const { flow } = context;
  const losses = flow.trace.events('exit').flatMap((exit) => {
    const loss = exit.how === 'return' && leavesCauseToErrno(exit) ? lossAt(flow, exit) : undefined;
    if (!loss || isSeldomAtWork(context, loss.by)) return [];
    const { cause } = loss;
    const isForCaller = cause
      ? !mayBeEndOfInput(cause.contract) &&
        !formatsIntoMemory(cause) &&
        setsErrno(context, cause) &&
        isUnreported(exit, cause)
      : exit.errno.base === 'assigned';
    return isForCaller ? [{ exit, ...loss }] : [];
  });
  const caller = losses.length > 0 ? findCallerReadingErrno(context) : undefined;
  if (!caller) return [];
  return firstOfEach(losses, ({ exit }) => exit.node).map(({ exit, cause, by }) => ({
    at: spanOf(exit.node),
    message: `\`${caller.name}\` reads errno when this function fails, but ${nameOf(by)} may have overwritten it by this return. Save errno and restore it.`,
    related: evidenceOf({ cause, by }),
    fixes: saveErrno(context, { cause: cause?.site, by, at: exit }),
  }));
}

/** Whether a function that calls only the project's own helpers may have such a return. */
export function maySpoilHelpersError(definition: ProjectFunction, file: FileContext): boolean {
  const { calls, returnsNegative } = definition.mentions;
  const isCleanUpAfterTest = (call: MentionedCall, index: number): boolean =>
    call.use === 'discarded' && call.isGuarded && calls[index - 1]?.use === 'kept';
  return (
    returnsNegative &&
    calls.some(isCleanUpAfterTest) &&
    file.summaries.survey.maySetErrno(definition, 2) &&
    mayHaveCallerReadingErrno(file, definition)
  );
}

/** The error that a failing return has lost. `result = call(); close(fd); return result;` fails when the call has. */
function lossAt(flow: FunctionFlow, exit: ExitEvent): Loss | undefined {
  const verdict = judgeErrno(exit.errno);
  if (flow.endingOf(exit) === 'failure') return verdict.kind === 'overwritten' ? verdict : undefined;
  if (verdict.kind === 'failure') return undefined;
  const returned = factOf(exit.value);
  const cause = exit.errno.candidates.find(({ site, isStale }) => site === returned?.source && !isStale);
  if (!cause || cause.fact.isTested || cause.contract.result?.kind === 'items') return undefined;
  return mayHaveFailed(cause.fact) && cause.overwrittenBy ? { cause, by: cause.overwrittenBy } : undefined;
}

/** A code such as `-EPERM` says itself what went wrong. -1 and NULL do not. */
function leavesCauseToErrno({ value, range }: ExitEvent): boolean {
  const passedOn = factOf(value)?.contract;
  if (passedOn) return range.exact !== undefined || (passedOn.errno === 'sets' && passedOn.result?.kind !== 'negative');
  return value?.kind === 'number' && (range.exact === -1 || range.exact === 0);
}

function setsErrno({ scope, summaries }: FunctionContext, { contract }: ErrnoCandidate): boolean {
  const callee = scope.callee(contract.name);
  return (
    contract.errno === 'sets' ||
    (callee.kind === 'project' && callee.definitions.some((inner) => summaries.survey.maySetErrno(inner)))
  );
}

/** A function that reports the error itself has dealt with errno, whatever a caller goes on to print. */
function isUnreported(exit: ExitEvent, { site }: ErrnoCandidate): boolean {
  const isReport = (event: TraceEvent): boolean =>
    isComplaint(event) || (event.kind === 'errno' && event.reader?.name?.includes('strerr') === true);
  return !findOnSomePath([exit], 'previous', isReport, isRunOf(site));
}
