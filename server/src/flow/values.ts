import { ERROR_NUMBERS } from '../contracts/constants';
import type { Contract } from '../contracts/contract';
import { Range } from '../contracts/range';
import type { Node } from '../syntax/ast';
import type { CallSite } from './graph/instructions';

/** Where a followed value came from. Two values are the same one if their sources have the same key. */
export type Source =
  | CallSite
  | { readonly kind: 'parameter'; readonly key: string; readonly index: number }
  | { readonly kind: 'standard'; readonly key: 'stdin' | 'stdout' | 'stderr' }
  /** A handle first met in a variable or field. */
  | { readonly kind: 'held'; readonly key: string };

/** What one path knows about a followed value. */
export interface Fact {
  readonly source: Source;
  /** The contract of the call that gave it. */
  readonly contract: Contract | undefined;
  readonly range: Range;
  readonly isTested: boolean;
  /** The path took the failing side of a test that some successes take too, such as `written != size`. */
  readonly isSuspected: boolean;
  /** Code out of sight may have dealt with a failure, or a faulty test was meant to. No more is claimed about one. */
  readonly isExcused: boolean;
  /** An open handle that only this function can still close. */
  readonly isOwned: boolean;
  readonly closedBy: CallSite | undefined;
  /** The call, such as `fdopen`, whose result has taken this descriptor over unless that call failed. */
  readonly adoptedBy: CallSite | undefined;
}

export type Outcome = 'untested' | 'failed' | 'suspected' | 'succeeded' | 'undecided';

/** A call whose error errno may be meant to hold. */
export interface ErrnoCandidate {
  readonly site: CallSite;
  readonly contract: Contract;
  readonly fact: Fact;
  /** errno was 0 when the call began. */
  readonly wasCleared: boolean;
  /** The first later call that may have changed errno. */
  readonly overwrittenBy: CallSite | undefined;
  /** The call has run again since, so tests of its result are about another run. */
  readonly isStale: boolean;
}

export interface ErrnoState {
  /** What errno held before the candidates. `inherited` is the caller's value. */
  readonly base: 'inherited' | 'zero' | 'assigned' | 'unknown';
  /** The first call that may have changed that value. */
  readonly baseOverwrittenBy: CallSite | undefined;
  /** Oldest first. */
  readonly candidates: readonly ErrnoCandidate[];
  /** Code out of sight has run since, and may have set errno on purpose. */
  readonly isDisturbed: boolean;
}

export interface ErrnoValue {
  readonly kind: 'errno';
  readonly errno: ErrnoState;
  /** Where errno itself was read. */
  readonly origin: Node;
  readonly isNegated: boolean;
  readonly range: Range;
}

export type Value =
  /** `isLearned` if a test told it, rather than an assignment. */
  | { readonly kind: 'number'; readonly range: Range; readonly isLearned?: boolean }
  /** `isAlias` if it is only another name for the value, as a stream's descriptor is. */
  | { readonly kind: 'followed'; readonly fact: Fact; readonly isAlias?: boolean }
  /** What a call fills in only if it succeeds. */
  | { readonly kind: 'output'; readonly fact: Fact }
  | ErrnoValue;

export const UNKNOWN: Value = { kind: 'number', range: Range.ANY };

export function numberValue(range: Range): Value {
  return range === Range.ANY ? UNKNOWN : { kind: 'number', range };
}

export function rangeOf(value: Value): Range {
  if (value.kind === 'output') return Range.ANY;
  return value.kind === 'followed' ? value.fact.range : value.range;
}

export function factOf(value: Value | undefined): Fact | undefined {
  return value?.kind === 'followed' ? value.fact : undefined;
}

export function newFact(source: Source, range: Range = Range.ANY, contract?: Contract): Fact {
  const isOwned = contract?.opens !== undefined;
  return {
    source,
    contract,
    range,
    isTested: false,
    isSuspected: false,
    isExcused: false,
    isOwned,
    closedBy: undefined,
    adoptedBy: undefined,
  };
}

export function outcomeOf({ contract, range, isTested, isSuspected }: Fact): Outcome {
  const result = contract?.result;
  if (result && range.isWithin(result.failure)) return 'failed';
  if (isSuspected) return 'suspected';
  if (!isTested) return 'untested';
  return result && result.kind !== 'any' && !range.overlaps(result.failure) ? 'succeeded' : 'undecided';
}

export function hasFailed(fact: Fact): boolean {
  const outcome = outcomeOf(fact);
  return outcome === 'failed' || outcome === 'suspected';
}

/** Whether the call may have failed with nothing on this path having dealt with it. */
export function mayHaveFailed(fact: Fact): boolean {
  return !fact.isExcused && fact.contract?.result?.failure.overlaps(fact.range) === true;
}

export function readErrno(errno: ErrnoState, origin: Node): ErrnoValue {
  const isSet =
    errno.base === 'assigned' ||
    errno.candidates.some(({ fact, contract }) => hasFailed(fact) && contract.errno !== 'signals');
  return { kind: 'errno', errno, origin, isNegated: false, range: isSet ? ERROR_NUMBERS : Range.NON_NEGATIVE };
}

function knowledgeKey({ range, isTested, isSuspected, isExcused, isOwned, closedBy, adoptedBy }: Fact): string {
  const flags = Number(isTested) | (Number(isSuspected) << 1) | (Number(isExcused) << 2) | (Number(isOwned) << 3);
  return `${range.key}/${String(flags)}${closedBy ? 'x' : ''}${adoptedBy?.key ?? ''}`;
}

/** Which call succeeded last matters only to a message, so states that differ in that alone are one. */
function candidateKey({ site, contract, fact, wasCleared, overwrittenBy }: ErrnoCandidate): string {
  const outcome = outcomeOf(fact);
  const isSettled = outcome === 'succeeded' || site.use === 'discarded' || site.use === 'voided';
  const identity = isSettled ? `${contract.errno}${contract.concern ?? ''}` : site.key + fact.range.key;
  return `${identity}${outcome}${wasCleared ? '0' : ''}${overwrittenBy ? '!' : ''}`;
}

export function errnoKey({ base, baseOverwrittenBy, candidates, isDisturbed }: ErrnoState): string {
  let key = base + (baseOverwrittenBy ? '!' : '') + (isDisturbed ? '?' : '');
  for (const candidate of candidates) key += `,${candidateKey(candidate)}`;
  return key;
}

/** Equal for values that no rule can tell apart. */
export function valueKey(value: Value): string {
  if (value.kind === 'number') return value.range.key;
  if (value.kind === 'errno') return `e${String(value.origin.start)}${value.range.key}${errnoKey(value.errno)}`;
  return `${value.kind}${value.fact.source.key}:${knowledgeKey(value.fact)}`;
}

/** Whether a test of the result is still to come: there has been none, or only one such as `fork() == 0`. */
export function awaitsTest(fact: Fact): boolean {
  const outcome = outcomeOf(fact);
  return outcome === 'untested' || (outcome === 'undecided' && mayHaveFailed(fact));
}
