import { groupBy } from '../../../collections/groups';
import { type ErrnoVerdict, judgeErrno } from '../../../flow/errno-state';
import type { ErrnoEvent, Trace } from '../../../flow/trace';
import type { FilePurpose } from '../../rule';

export interface JudgedRead {
  readonly event: ErrnoEvent;
  readonly verdict: ErrnoVerdict;
}

/** Each place that reads errno, with whose error it holds there on each path. */
export function errnoReads(trace: Trace): (readonly [JudgedRead, ...JudgedRead[]])[] {
  const judged = trace.events('errno').map((event) => ({ event, verdict: judgeErrno(event.value.errno) }));
  return [...groupBy(judged, ({ event }) => event.node).values()];
}

/** A reader that is given the result too can tell for itself whether errno applies. */
export function isGivenResult({ event }: JudgedRead): boolean {
  const last = event.value.errno.candidates.at(-1)?.site;
  return event.reader?.arguments.some(({ key }) => key === (last?.holder ?? last?.result)?.key) === true;
}

const NAMES_ERRNO = /errno|perr|strerr|^sys|^v?(?:err|warn)$/i;

/** A project's `fail(...)` that appends errno to every message is not a request for it, as `die_errno(...)` is. */
export function asksForErrno({ node, reader }: ErrnoEvent): boolean {
  if (reader?.arguments.some((given) => given.kind === 'text' && given.node.isSpelled && given.text.includes('%m')))
    return true;
  const hiddenIn = node.isSpelled ? (reader?.node === node ? reader.name : undefined) : node.macro?.name;
  return hiddenIn === undefined || NAMES_ERRNO.test(hiddenIn);
}

/** Whether nobody relies on what is read: it goes into a debug trace or a test's verdict, or only asks for a default. */
export function isIdleRead(read: ErrnoEvent, purpose: FilePurpose): boolean {
  if (read.purpose !== 'report') return isFallbackTest(read);
  return read.reader?.isTracing === true || (purpose === 'test' && !asksForErrno(read));
}

/** `if (errno == 0) errno = EINVAL;` knows that errno may not have been set. */
function isFallbackTest({ against, branch }: ErrnoEvent): boolean {
  const whenZero = branch?.operator === '==' ? branch.whenTrue : branch?.whenFalse;
  const [step] = whenZero?.instructions ?? [];
  return against?.key === '0' && step?.kind === 'assign' && step.target.kind === 'errno';
}
