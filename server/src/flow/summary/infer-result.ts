import { standardConstant } from '../../contracts/constants';
import { type Contract, overwritesErrno, resultOfKind, type ResultKind } from '../../contracts/contract';
import { Range } from '../../contracts/range';
import type { Signature } from '../../syntax/ast';
import { judgeErrno } from '../errno-state';
import { factInRole, isDiagnostic, isFailedTest } from '../queries';
import type { ProjectFunction } from '../scope';
import { findOnEveryPath, findOnSomePath } from '../search';
import type { CallEvent, ExitEvent, Trace, TraceEvent } from '../trace';
import { type Fact, factOf, hasFailed, mayHaveFailed } from '../values';

type ResultPart = Pick<Contract, 'result' | 'returns' | 'concern' | 'opens'> & Partial<Pick<Contract, 'errno'>>;

/** Kinds of result that are the thing asked for, rather than a status. */
const RESOURCES: ReadonlySet<ResultKind> = new Set(['pointer', 'descriptor', 'address']);

const STANDARD_DESCRIPTORS = ['STDIN_FILENO', 'STDOUT_FILENO'];

/** How a function's result tells of failure, judging by what its returns hand back. */
export function inferResult(trace: Trace, returns: readonly ExitEvent[], definition: ProjectFunction): ResultPart {
  const range = returns.reduce((all, exit) => all.union(trustedRange(exit)), Range.EMPTY);
  const passed = returns.flatMap((exit) => {
    const fact = factOf(exit.value);
    return fact?.contract?.result && fact.source.kind === 'call' ? [fact] : [];
  });
  const wrapped = passed[0]?.contract;
  const kind = wrapped?.result?.kind;
  const agrees = passed.every(({ contract }) => contract?.result?.kind === kind);
  if (passed.length === 0 && failsOnlyAsItsWrite(trace, returns))
    return { returns: range, result: resultOfKind('status'), concern: 'write', errno: 'sets' };
  // Handing on only a failure says nothing of what success looks like.
  if (passed.every(hasFailed)) return { returns: range };
  if (!wrapped?.result || !agrees || !kind || kind === 'any' || !fitsType(kind, definition.signature))
    return { returns: range };

  const { failure, success } = wrapped.result;
  if (!range.overlaps(failure)) return { returns: range, opens: opensOf(passed, returns, definition) };
  const failsAsWrapped = returns.every(
    (exit) =>
      factOf(exit.value)?.contract?.result !== undefined ||
      exit.range.isWithin(failure) ||
      (kind === 'descriptor' && exit.range.exact !== undefined),
  );
  const isThin = failsAsWrapped && (RESOURCES.has(kind) || returns.every((exit) => factOf(exit.value) !== undefined));
  const opens = opensOf(passed, returns, definition);
  // A descriptor, or some negative number, as a rule a negated errno.
  if (!isThin && opens && (kind === 'descriptor' || kind === 'negative'))
    return { returns: range, result: resultOfKind('negative'), opens, errno: errnoOnFailure(returns, Range.NEGATIVE) };
  if (!isThin) {
    const fitsKind = range.isWithin(success.union(failure)) && kind !== 'items';
    return fitsKind
      ? { returns: range, result: resultOfKind(kind), errno: errnoOnFailure(returns, failure) }
      : { returns: range };
  }
  const failureGetsOut =
    passed.some(mayHaveFailed) || returns.some((exit) => exit.range.isWithin(failure) && followsFailure(exit, passed));
  const isReported = !RESOURCES.has(kind) && trace.events('call').some(isDiagnostic);
  return {
    returns: range,
    result: wrapped.result,
    concern:
      failureGetsOut && !isReported && !mayDieOfFailure(trace, passed) && !crashesFirst(trace, passed)
        ? wrapped.concern
        : undefined,
    opens,
    errno:
      wrapped.errno === 'sets'
        ? errnoOnFailure(returns, failure)
        : passed.length === returns.length
          ? wrapped.errno
          : undefined,
  };
}

/**
 * `write_all` gives 0, or -1 when a write to the caller's descriptor has failed, and leaves the report to the caller.
 */
function failsOnlyAsItsWrite(trace: Trace, returns: readonly ExitEvent[]): boolean {
  const writes = trace
    .events('call')
    .filter((call) => call.contract.concern === 'write' && factInRole(call, 'write')?.source.kind === 'parameter');
  const failures = returns.filter(({ range }) => range.exact === -1);
  const isFailedWrite = (event: TraceEvent): boolean =>
    event.kind === 'test' && writes.some(({ site }) => site === event.after.source);
  return (
    failures.length > 0 &&
    returns.some(({ range }) => range.exact === 0) &&
    returns.every(({ range }) => range.exact === 0 || range.exact === -1) &&
    findOnEveryPath(failures, 'previous', isFailedWrite) !== undefined &&
    !trace.events('call').some(isDiagnostic)
  );
}

/** A failure that went to code out of sight, such as an out-of-memory handler, is taken not to come back. */
function trustedRange({ value, range }: ExitEvent): Range {
  const fact = factOf(value);
  const isResource = fact?.contract?.result && RESOURCES.has(fact.contract.result.kind);
  return fact?.isExcused === true && isResource && fact.contract.concern === 'alloc'
    ? range.without(fact.contract.result.failure)
    : range;
}

/** A wrapper that exits on failure returns one only in some special case, such as a size of 0. */
function mayDieOfFailure(trace: Trace, passed: readonly Fact[]): boolean {
  const failures = trace
    .events('test')
    .filter((test) => isFailedTest(test) && passed.some(({ source }) => source === test.after.source));
  const isAllocator = passed.every(({ contract }) => contract?.concern === 'alloc');
  const mayDie = (event: TraceEvent): boolean =>
    event.kind === 'exit'
      ? event.how !== 'return'
      : isAllocator && event.kind === 'call' && event.contract.mayLeave === true;
  const checksFatally = ({ contract, arguments: given }: CallEvent): boolean =>
    contract.mayLeave === true &&
    given.some(
      ({ value, roles }) => roles.includes('test') && passed.some(({ source }) => source === factOf(value)?.source),
    );
  return findOnSomePath(failures, 'next', mayDie) !== undefined || trace.events('call').some(checksFatally);
}

/** A wrapper that writes through its result untested never lives to return NULL. The fault is its own. */
function crashesFirst(trace: Trace, passed: readonly Fact[]): boolean {
  return trace
    .events('use')
    .some(
      ({ fact, as }) =>
        (as === 'pointer' || as === 'target') && !fact.isTested && passed.some(({ source }) => source === fact.source),
    );
}

function fitsType(kind: ResultKind, { returnType }: Signature): boolean {
  return (kind === 'pointer' || kind === 'address') === returnType.pointers > 0 && !/bool/i.test(returnType.base);
}

function followsFailure({ errno }: ExitEvent, passed: readonly Fact[]): boolean {
  return errno.candidates.some(
    ({ site, fact }) => hasFailed(fact) && !fact.isExcused && passed.some(({ source }) => source === site),
  );
}

function opensOf(
  passed: readonly Fact[],
  returns: readonly ExitEvent[],
  { signature, mentions }: ProjectFunction,
): Contract['opens'] {
  const usable = passed.filter((fact) => !hasFailed(fact));
  const failure = signature.returnType.pointers > 0 ? Range.ZERO : Range.NEGATIVE;
  // An opener often gives a standard descriptor for a name such as "-".
  const standard = STANDARD_DESCRIPTORS.map((name) =>
    mentions.words.has(name) ? standardConstant(name)?.exact : undefined,
  );
  const returnsOthers = returns.some(
    ({ value, range }) =>
      !factOf(value)?.contract?.opens && !range.isWithin(failure) && !standard.includes(range.exact ?? NaN),
  );
  return usable.length > 0 && usable.every(({ isOwned }) => isOwned) && !returnsOthers
    ? usable[0]?.contract?.opens
    : undefined;
}

function errnoOnFailure(returns: readonly ExitEvent[], failure: Range): Contract['errno'] | undefined {
  const setsErrno = returns.some(({ errno, range }) => {
    if (!range.overlaps(failure)) return false;
    const verdict = judgeErrno(errno);
    return verdict.kind === 'assigned' || ('cause' in verdict && verdict.cause?.contract.errno === 'sets');
  });
  return setsErrno ? 'sets' : undefined;
}

/** What the function does to the errno of a caller that goes on. */
export function inferErrno(returns: readonly ExitEvent[]): Pick<Contract, 'errno' | 'sparesErrno'> {
  const overwrites = returns.some(
    ({ errno }) =>
      errno.baseOverwrittenBy !== undefined || errno.candidates.some(({ contract }) => overwritesErrno(contract)),
  );
  const assigns = returns.some(({ errno }) => errno.base === 'assigned' || errno.base === 'zero');
  const keeps = returns.every(
    ({ errno }) => errno.base === 'inherited' && !errno.isDisturbed && errno.candidates.length === 0,
  );
  if (keeps) return { errno: 'preserves' };
  return overwrites && !assigns ? { errno: 'changes' } : { errno: 'unknown', sparesErrno: !overwrites };
}
