import { hasTrait, isStated } from '../../contracts/contract';
import type { FunctionFlow } from '../../flow/function-flow';
import type { CallSite } from '../../flow/graph/instructions';
import { exactValue } from '../../flow/graph/operands';
import { isVerbose } from '../../flow/guards';
import { actsOn, isDecision, isDiagnostic } from '../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../flow/search';
import type { CallEvent, TraceEvent } from '../../flow/trace';
import { descendantsOf } from '../../syntax/walk';
import type { FunctionContext } from '../rule';
import type { SiteRuns } from './sites';
import { isComplaint, isOrdinaryOutput, literalText } from './wording';

const MIN_PRINTS_OF_A_CUSTOM = 10;
/** An indented or starred line, JSON, markup, a comment in data, or a heading. */
const PART_OF_A_LISTING = /^[ \t*{<#]|:\n+$/;
const OPEN_LINE = /(?::|\.\.\.) ?$/;

/** Whether the print is output by its form or its place, whatever it says. */
export function isMeantForStdout({ customs, flow }: FunctionContext, { site, runs }: SiteRuns): boolean {
  const text = literalText(runs[0]);
  if (!namesStdout(runs) || isOrdinaryOutput(text) || PART_OF_A_LISTING.test(text)) return true;
  // A large project's logger prints where its authors want it to, and so does a call that spells out `stdout`.
  const isChosen =
    !site.node.callee.isSpelled ||
    flow.definition.signature.isVariadic ||
    site.arguments.some(({ key }) => key === '::stdout');
  return isVerbose(site) || isEchoedToStderr(runs) || endsOpenLine(runs) || (isChosen && customs.isLenient);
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

/**
 * After `printf("%s: ", name);`, the outcome belongs on the same line, whatever it is. A prompt's line is ended by its
 * answer.
 */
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

/** Whether an error that is printed to stdout is where its reader will look for it. */
export function hidesNothing(context: FunctionContext, { site, runs }: SiteRuns): boolean {
  return (
    standsInForStderr(context.flow, site) ||
    keepsLogOnStdout(context) ||
    isCgiProgram(context) ||
    isWatchedAtTerminal(context, runs)
  );
}

/** `if (has_stderr) perror(...); else printf(...);`, or a complaint that stderr cannot be opened. */
function standsInForStderr({ trace }: FunctionFlow, { guard }: CallSite): boolean {
  if (!guard) return false;
  const { condition, side } = guard;
  if (descendantsOf(condition).some((node) => node.kind === 'name' && node.name === 'stderr')) return true;
  const asksAboutACall = [...trace.events('test'), ...trace.events('errno')].some(
    ({ branch }) => branch?.condition === condition,
  );
  const reportsInOtherArm = ({ site, contract }: CallEvent): boolean =>
    site.guard?.condition === condition && site.guard.side !== side && contract.readsErrno === 'reports';
  return !asksAboutACall && trace.events('call').some(reportsInOtherArm);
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

/**
 * In a large project, a program that draws with curses, has just prompted, or has sent stderr to stdout hides nothing.
 */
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
