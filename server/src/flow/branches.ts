import { ERROR_NUMBERS } from '../contracts/constants';
import { indexOfRole } from '../contracts/contract';
import { Range } from '../contracts/range';
import { MIRRORED, NEGATED, satisfying } from './comparisons';
import { freshErrno, UNKNOWN_ERRNO } from './errno-state';
import { type Branch, type ComparisonOperator, type Operand, uncast } from './graph/instructions';
import { comparisonKey, comparisonKeyOf, orderingKeys } from './graph/liveness';
import { constant, isNamedLimit } from './graph/operands';
import { type Comparison, mistakeIn } from './mistakes';
import { isUnsigned, typeOfOperand } from './operand-types';
import type { Path } from './path';
import type { Scope } from './scope';
import { afterTest, asIntended } from './test-outcomes';
import {
  type ErrnoCandidate,
  type ErrnoValue,
  type Fact,
  factOf,
  numberValue,
  outcomeOf,
  rangeOf,
  UNKNOWN,
  type Value,
} from './values';

const ALL_ONES = /^(?:SIZE|UINT(?:32|64|MAX)?|UL?LONG)_MAX$/;

interface Oriented extends Omit<Comparison, 'scope'> {
  readonly value: Value;
  readonly other: Value;
}

/** The paths that leave a branch: one for each side that is feasible. */
export function runBranch(path: Path, branch: Branch, scope: Scope): { path: Path; side: boolean }[] {
  const test = withFailureAsMinusOne(
    orient(branch, path.evaluateWhole(branch.left), path.evaluateWhole(branch.right)),
    scope,
  );
  // `saved >= 0` asks whether the copy was made at all, not which error it is.
  const isSentinelTest = (test.operator === '<' || test.operator === '>=') && rangeOf(test.other).exact === 0;
  if (!isSentinelTest && test.other.kind !== 'errno')
    path.noteErrno(test.value, test.subject.node, { purpose: 'branch', branch, against: test.against });
  const otherFact = factOf(test.other);
  if (otherFact && otherFact.source.kind !== 'standard') path.change(otherFact, { isTested: true, isExcused: true });
  const fact = factOf(test.value);
  const mistake = fact && !isWrittenForAnyCall(branch, fact) ? mistakeIn({ ...test, scope }, fact) : undefined;
  const sides = [true, false].filter((side) => mistake !== undefined || isFeasible(path, branch, test, side));
  return sides.map((side, index) => {
    const taken = index < sides.length - 1 ? path.fork() : path;
    const operator = side ? test.operator : NEGATED[test.operator];
    if (fact) {
      const relation = { operator, against: test.against, other: rangeOf(test.other), isImplicit: branch.isImplicit };
      const after = mistake ? asIntended(fact, relation, mistake) : afterTest(fact, relation);
      taken.state.update(after);
      if (outcomeOf(after) === 'failed')
        taken.state.updateWhere(({ adoptedBy }) => adoptedBy === fact.source, {
          adoptedBy: undefined,
          isOwned: fact.isOwned,
        });
      if (sides.length > 1 && isNamedLimit(test.against) && branch.isIsolated !== true)
        remember(taken, branch, test, side);
      const { subject, against } = test;
      taken.record({
        kind: 'test',
        branch,
        side,
        subject,
        operator: test.operator,
        against,
        before: fact,
        after,
        mistake,
      });
    } else if (sides.length > 1) {
      if (test.value.kind === 'errno') learnErrno(taken, test, test.value, operator);
      else if (branch.isIsolated !== true || branch.isCountedBound === true || isPassedAsFlag(test.subject))
        learn(taken, branch, test, operator, side);
      taken.record({ kind: 'choice', branch, side });
    }
    return { path: taken, side };
  });
}

/** A test in a macro that is given the call, such as `if (result) errno = saved`. But `< 0` is sure to mean failure. */
function isWrittenForAnyCall({ node, operator, right }: Branch, { source, contract }: Fact): boolean {
  if (node.isSpelled || source.kind !== 'call' || !source.node.isSpelled || !source.node.macro) return false;
  return operator !== '<' || right.key !== '0' || contract?.result?.kind !== 'error-number';
}

/** In an unsigned type, `n == SIZE_MAX` and `n > SSIZE_MAX` both ask for the -1 of a call that has failed. */
function withFailureAsMinusOne(test: Oriented, scope: Scope): Oriented {
  const { subject, operator, against, value } = test;
  const { source, contract } = factOf(value) ?? {};
  if (source?.kind !== 'call' || contract?.result?.failure.exact !== -1) return test;
  const minusOne = { against: constant(against.node, -1), other: numberValue(Range.MINUS_ONE) };
  if (operator === '==' || operator === '!=') return ALL_ONES.test(against.key) ? { ...test, ...minusOne } : test;
  const isBound = against.key === 'SSIZE_MAX' || against.key === source.arguments[indexOfRole(contract, 'count')]?.key;
  if (!isBound || (operator !== '>' && operator !== '<=') || !isUnsigned(typeOfOperand(subject, scope))) return test;
  return { ...test, ...minusOne, operator: operator === '>' ? '==' : '!=' };
}

function interest(operand: Operand, value: Value): number {
  if (value.kind === 'errno') return 4;
  if (value.kind === 'followed') return value.fact.contract?.result ? 3 : value.fact.source.kind === 'standard' ? 1 : 2;
  return operand.kind === 'constant' ? -1 : 0;
}

/** Puts the operand that the test is about on the left. */
function orient({ left, operator, right }: Branch, leftValue: Value, rightValue: Value): Oriented {
  return interest(right, rightValue) > interest(left, leftValue)
    ? { subject: right, value: rightValue, operator: MIRRORED[operator], against: left, other: leftValue }
    : { subject: left, value: leftValue, operator, against: right, other: rightValue };
}

function isFeasible(path: Path, branch: Branch, test: Oriented, side: boolean): boolean {
  const operator = side ? test.operator : NEGATED[test.operator];
  const [fact, otherFact] = [factOf(test.value), factOf(test.other)];
  if (fact && otherFact && (operator === '==' || operator === '!=')) {
    if (fact.source.key === otherFact.source.key) return operator === '==';
    if (fact.contract?.opens && otherFact.source.kind === 'standard') return operator === '!=';
  }
  const { key, holdsWhenTrue } = comparisonKey(branch);
  const remembered = path.state.get(key);
  if (remembered) return (rangeOf(remembered).exact === 1) === (holdsWhenTrue === side);
  if (operator === '==' && test.against.kind !== 'constant' && isKnownToDiffer(path, branch)) return false;
  return !satisfying(rangeOf(test.value), operator, rangeOf(test.other)).isEmpty;
}

function isKnownToDiffer({ state }: Path, branch: Branch): boolean {
  return orderingKeys(branch).some((ordering) => rangeOf(state.get(ordering) ?? UNKNOWN).exact === 1);
}

/** A parameter that is tested once may still decide what a callee does. */
function isPassedAsFlag(subject: Operand): boolean {
  return (
    subject.kind === 'place' &&
    subject.root.storage === 'parameter' &&
    !subject.parent &&
    subject.root.type?.pointers === 0
  );
}

function learn(path: Path, branch: Branch, test: Oriented, operator: ComparisonOperator, side: boolean): void {
  const subject = uncast(test.subject);
  const isVolatile = (operand: Operand): boolean => operand.kind === 'place' && operand.root.isAliased === true;
  if (subject.kind === 'constant' && test.against.kind === 'constant') {
    path.state.set({ ...subject, key: comparisonKey(branch).key }, truth(comparisonKey(branch).holdsWhenTrue === side));
    return;
  }
  if (isVolatile(subject) || isVolatile(test.against) || subject.key.startsWith('(before')) return;
  if (rangeOf(test.other).exact === undefined) {
    remember(path, branch, test, side);
    // A loop from 0 to `n` that runs shows that `n` is above 0.
    if (branch.isCountedBound === true && rangeOf(test.value).exact === 0 && test.against.kind === 'place')
      path.state.set(test.against, {
        kind: 'number',
        range: satisfying(rangeOf(test.other), MIRRORED[operator], Range.ZERO),
        isLearned: true,
      });
    return;
  }
  const isLearned = test.value.kind === 'number' && (test.value.isLearned === true || !path.state.get(subject.key));
  const range = satisfying(rangeOf(test.value), operator, rangeOf(test.other));
  const isAtBound = branch.isCountedBound === true && !side && range.overlaps(rangeOf(test.other));
  path.state.set(subject, { kind: 'number', range: isAtBound ? rangeOf(test.other) : range, isLearned });
}

function remember(path: Path, branch: Branch, { operator }: Oriented, side: boolean): void {
  const { key, holdsWhenTrue } = comparisonKey(branch);
  const comparison = {
    kind: 'computation',
    node: branch.node,
    operator,
    operands: [branch.left, branch.right],
  } as const;
  path.state.set({ ...comparison, key }, truth(holdsWhenTrue === side));
  if (branch.isCountedBound === true && !side)
    path.state.set({ ...comparison, key: comparisonKeyOf(branch.left, '==', branch.right).key }, truth(true));
}

function truth(holds: boolean): Value {
  return { kind: 'number', range: Range.exactly(Number(holds)), isLearned: true };
}

/** A test of errno settles a call that only errno can tell about. */
function learnErrno(path: Path, test: Oriented, value: ErrnoValue, operator: ComparisonOperator): void {
  const range = satisfying(value.range, operator, rangeOf(test.other));
  const subject = uncast(test.subject);
  // `if (errno != saved) errno = saved;` leaves errno as it was saved on both sides.
  if (test.other.kind === 'errno') {
    if (operator === '==') path.state.errno = (subject.kind === 'errno' ? test.other : value).errno;
    return;
  }
  if (subject.kind === 'place') path.state.set(subject, { ...value, range });
  const last = value.errno.candidates.at(-1);
  const isCurrent = subject.kind === 'errno';
  // errno stands in for the test of the result here. That is the fault, and what follows from it is not.
  if (last && !last.isStale && !last.fact.isTested && last.contract.concern)
    path.change(last.fact, { isExcused: true, isOwned: false });
  if (range.exact === 0) {
    if (isCurrent) path.state.errno = freshErrno('zero');
    if (last?.wasCleared && !last.isStale) path.change(last.fact, { isExcused: true });
  } else if (!range.has(0) && !value.range.isWithin(ERROR_NUMBERS)) {
    if (last && !last.isStale && !last.overwrittenBy && !isKnownNotToBeMeant(last))
      path.change(last.fact, { isTested: true, isSuspected: true, isExcused: true });
    else if (isCurrent && last) path.state.errno = UNKNOWN_ERRNO;
  }
}

function isKnownNotToBeMeant({ contract, fact }: ErrnoCandidate): boolean {
  return contract.errno === 'unset' && outcomeOf(fact) === 'succeeded';
}
