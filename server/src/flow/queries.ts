import { hasTrait, type Role } from '../contracts/contract';
import { Range } from '../contracts/range';
import { type AnyNode, type Block, isVoid, type Signature, type Statement } from '../syntax/ast';
import { isName, withoutCasts } from '../syntax/walk';
import type { CallSite } from './graph/instructions';
import { isBehindFlag, isVerbose } from './guards';
import { findOnSomePath } from './search';
import type { Argument, CallEvent, ChoiceEvent, ExitEvent, TestEvent, Trace, TraceEvent } from './trace';
import { type Fact, factOf, hasFailed, rangeOf, type Source } from './values';

/** A call's event on each path that runs it. */
export function runsOf(trace: Trace, site: CallSite): CallEvent[] {
  return trace.events('call').filter(isRunOf(site));
}

/** Tells the events in which this call's result is tested. */
export function isTestOf(source: Source): (event: TraceEvent) => boolean {
  return (event) => event.kind === 'test' && event.before.source === source;
}

/** Tells the events in which this call runs. */
export function isRunOf(site: Source): (event: TraceEvent) => event is CallEvent {
  return (event): event is CallEvent => event.kind === 'call' && event.site === site;
}

/** An exit's event on each path that leaves there. */
export function exitsAtNode(trace: Trace, node: AnyNode): ExitEvent[] {
  return trace.events('exit').filter((exit) => exit.node === node);
}

/** The followed value that a call is given in a role. */
export function factInRole(call: CallEvent, role: Role): Fact | undefined {
  return factOf(argumentInRole(call, role)?.value);
}

export function argumentInRole(call: CallEvent, role: Role): Argument | undefined {
  return call.arguments.find(({ roles }) => roles.includes(role));
}

/** Whether the event is a call that does one of these things to the handle whose source has this key. */
export function actsOn(event: TraceEvent, handleKey: string, ...wanted: Role[]): boolean {
  if (event.kind !== 'call') return false;
  for (const { value, roles } of event.arguments)
    if (factOf(value)?.source.key === handleKey) for (const role of roles) if (wanted.includes(role)) return true;
  return false;
}

export function isExec(event: TraceEvent): boolean {
  return event.kind === 'call' && hasTrait(event.contract, 'execs');
}

/** Whether nothing looks at the call's result, by oversight. */
export function isResultLost(site: CallSite): boolean {
  return site.use === 'discarded' || (site.isNeverRead === true && site.holder?.root.isUnused !== true);
}

/** Whether nothing looks at the call's result, by oversight or by choice. */
export function isResultIgnored(site: CallSite): boolean {
  return site.use === 'discarded' || site.use === 'voided' || site.isNeverRead === true;
}

/** Whether the event is a flush, sync or close of the handle whose failure is looked at. */
export function verifies(event: TraceEvent, handleKey: string): boolean {
  if (event.kind !== 'call') return false;
  if (actsOn(event, handleKey, 'verify') && event.contract.concern !== 'close') return true;
  if (isResultIgnored(event.site)) return false;
  if (event.contract.concern !== 'close') return asksAfterFlush(event, handleKey);
  const flushed = argumentInRole(event, 'flush');
  const flushesAll = flushed !== undefined && rangeOf(flushed.value).exact === 0;
  return flushesAll || actsOn(event, handleKey, 'flush', 'sync', 'close', 'verify');
}

/** `fflush(out); if (ferror(out))` is a checked flush too. */
function asksAfterFlush(event: TraceEvent, handleKey: string): boolean {
  if (!actsOn(event, handleKey, 'ferror')) return false;
  const before = findOnSomePath([event], 'previous', (earlier) => actsOn(earlier, handleKey, 'write', 'flush'));
  return before !== undefined && actsOn(before, handleKey, 'flush');
}

export function isDecision(event: TraceEvent): event is TestEvent | ChoiceEvent {
  return event.kind === 'test' || event.kind === 'choice';
}

/** Whether the event is a test that has just shown a call to have failed. */
export function isFailedTest(event: TraceEvent): event is TestEvent {
  return event.kind === 'test' && hasFailed(event.after) && (!hasFailed(event.before) || !event.before.isTested);
}

/** Whether the event reports errno, or writes to stderr or to a log. */
export function isDiagnostic(event: TraceEvent): boolean {
  if (event.kind !== 'call') return event.kind === 'errno' && event.purpose === 'report';
  return hasTrait(event.contract, 'logs') || event.contract.readsErrno === 'reports' || writesToStderr(event);
}

export function writesToStderr(call: CallEvent): boolean {
  const written = argumentInRole(call, 'write');
  return (
    written !== undefined && (factOf(written.value)?.source.key === 'stderr' || rangeOf(written.value).exact === 2)
  );
}

const ABOUT_THE_PROGRAM = /usage|help|version|copyright/i;

/** A prompt, or a sentence of four words or more that labels no value: "Removing user %s from group %s". */
const CHATTER = /^\s*\p{Lu}(?!.*[:=]\s*%)(?:\S*\s+(?:\W*%\S+\s+)*(?=\p{L})){3}|^[^\n%]*[?:] $/su;

export function isAboutTheProgram(text: string): boolean {
  return ABOUT_THE_PROGRAM.test(text);
}

/** Whether the call writes to stdout, and something other than talk: usage, version, prompts and progress. */
export function writesResult(call: CallEvent): boolean {
  if (!actsOn(call, 'stdout', 'write')) return false;
  const texts = call.arguments.map(({ operand }) => (operand?.kind === 'text' ? operand.text : operand?.key));
  const isChatter = call.arguments.some(
    ({ operand, roles }) =>
      operand?.kind === 'text' &&
      (roles.includes('format') || roles.includes('in')) &&
      CHATTER.test(operand.text.slice(0, 200)),
  );
  return (
    call.site.use !== 'voided' &&
    !isVerbose(call.site) &&
    !isBehindFlag(call.site, ABOUT_THE_PROGRAM) &&
    !isChatter &&
    !isAboutTheProgram(`${call.contract.name} ${texts.join(' ')}`)
  );
}

export type Ending = 'success' | 'failure' | 'unknown';

/** Tells from its status or value whether an exit of the function is a success or a failure. */
export function endingJudge(name: string, { returnType }: Signature, body: Block): (exit: ExitEvent) => Ending {
  // The main path ends at the first return outside all branches. Any later one is behind an error label.
  const last = body.statements.find(({ kind }) => kind === 'return');
  const finalValue = last?.kind === 'return' && last.value ? withoutCasts(last.value) : undefined;
  const endsInTruth =
    finalValue?.kind === 'number'
      ? finalValue.value === 1
      : finalValue?.kind === 'name' && /^true$/i.test(finalValue.name);
  const failsWithZero = returnType.pointers > 0 || /bool/i.test(returnType.base) || (endsInTruth && name !== 'main');
  const troubled =
    failsWithZero || last?.kind !== 'return' || finalValue?.kind === 'number'
      ? []
      : returnsBehindErrorLabel(body, last);
  return ({ how, value, range, node }) => {
    if (how === 'jump') return 'unknown';
    if (range.exact === 0 && troubled.includes(node) && name !== 'main') return 'failure';
    if (how === 'return' && (isVoid(returnType) || !value)) return name === 'main' ? 'success' : 'unknown';
    if (value?.kind === 'errno' || (node.kind === 'return' && isName(node.value, 'NULL'))) return 'failure';
    if (how === 'return' && name !== 'main') {
      if (range.max < 0) return 'failure';
      if (failsWithZero) return range.exact === 0 ? 'failure' : range.has(0) ? 'unknown' : 'success';
      // A count or a descriptor is positive too; only a constant is a code.
      if (value?.kind === 'followed')
        return hasFailed(value.fact) ? 'failure' : range.exact === 0 ? 'success' : 'unknown';
      if (range.max === Infinity && range.min >= 0) return 'unknown';
    }
    return range.exact === 0 ? 'success' : range.overlaps(Range.ZERO) ? 'unknown' : 'failure';
  };
}

/** The literal returns after the main path's, where only a `goto` to a label such as `fail` leads. */
function returnsBehindErrorLabel({ statements }: Block, mainReturn: Statement): AnyNode[] {
  const [label, ...rest] = statements.slice(statements.indexOf(mainReturn) + 1);
  if (label?.kind !== 'label' || !/err|fail/i.test(label.name)) return [];
  return rest.filter((statement) => statement.kind === 'return' && statement.value?.kind === 'number').slice(0, 1);
}
