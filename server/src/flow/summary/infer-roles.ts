import type { Role } from '../../contracts/contract';
import { actsOn, isResultIgnored, verifies, writesResult } from '../queries';
import { findOnSomePath } from '../search';
import type { Trace, TraceEvent } from '../trace';
import { factOf, hasFailed, rangeOf } from '../values';

const PASSED_THROUGH: readonly Role[] = ['read', 'write', 'flush', 'sync', 'feof', 'free', 'errnum'];

/** What the function does with the followed value whose source has this key: a parameter, or stdout. */
export function inferRoles(trace: Trace, key: string): Role[] {
  const calls = trace.events('call');
  const roles = PASSED_THROUGH.filter((role) => calls.some((call) => actsOn(call, key, role)));
  if (calls.some((call) => actsOn(call, key, 'ferror') && (!call.contract.result || !isResultIgnored(call.site))))
    roles.push('ferror');
  if (calls.some((call) => verifies(call, key))) roles.push('verify');

  const isTested =
    trace.events('test').some(({ before }) => before.source.key === key) ||
    calls.some((call) => actsOn(call, key, 'test'));
  const isClosed = calls.some((call) => actsOn(call, key, 'close'));
  // `if (stream) fclose(stream)` closes every stream that there is.
  const settles = (event: TraceEvent): boolean =>
    actsOn(event, key, 'close') ||
    (event.kind === 'test' && event.after.source.key === key && event.after.range.max <= 0);
  const staysOpen = findOnSomePath(
    [trace.entry],
    'next',
    (event) => event.kind === 'exit' && event.how === 'return',
    settles,
  );
  if (isClosed && !staysOpen && !trace.isBlurred) roles.push('close');

  const escapes =
    trace.events('escape').some(({ fact }) => fact.source.key === key) ||
    trace.events('exit').some(({ value }) => factOf(value)?.source.key === key);
  const blindUses = trace
    .events('use')
    .filter(({ fact }) => fact.source.key === key && !fact.isTested && !fact.isExcused);
  const dereferences = blindUses.filter(({ as }) => as === 'pointer' || as === 'target');
  // A test that comes after the use is too late.
  if (dereferences.length > 0 && !trace.isBlurred && isUnavoidable(trace, dereferences)) roles.push('in');
  else if (!isTested && !escapes && blindUses.some(({ as }) => as === 'handle')) roles.push('handle');
  if (escapes || trace.isBlurred || (isClosed && staysOpen)) roles.push('keep');
  else if (isTested && !roles.includes('in')) roles.push('test');
  return roles;
}

function isUnavoidable(trace: Trace, events: readonly TraceEvent[]): boolean {
  return !findOnSomePath(
    [trace.entry],
    'next',
    (event) => event.kind === 'exit',
    (event) => events.includes(event),
  );
}

/** Whether output to stdout can be followed by a return or a successful exit, rather than only by a failing exit. */
export function writesResults(trace: Trace): boolean {
  const writes = trace.events('call').filter(writesResult);
  const goesOn = (event: TraceEvent): boolean =>
    event.kind === 'exit' &&
    (event.how === 'return' ? !event.value || rangeOf(event.value).max >= 0 : event.range.has(0));
  return (
    findOnSomePath(
      writes,
      'next',
      goesOn,
      (event) => event.kind === 'test' && hasFailed(event.after) && event.after.contract?.isBuffered === true,
    ) !== undefined
  );
}
