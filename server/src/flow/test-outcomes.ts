import { ERROR_NUMBERS } from '../contracts/constants';
import {
  type Contract,
  hasRole,
  hasTrait,
  isStated,
  movesData,
  type ResultContract,
  returnsDescriptor,
} from '../contracts/contract';
import { Range } from '../contracts/range';
import { satisfying } from './comparisons';
import type { ComparisonOperator, Operand } from './graph/instructions';
import type { Mistake } from './trace';
import type { Fact } from './values';

/** What holds on one side of a test: `value operator against`, where `against` lies in `other`. */
export interface Relation {
  readonly operator: ComparisonOperator;
  readonly against: Operand;
  readonly other: Range;
  /** No operator was written: the value itself is the condition. */
  readonly isImplicit: boolean;
}

/** What is known of a followed value once the relation holds. */
export function afterTest(fact: Fact, relation: Relation): Fact {
  const { contract } = fact;
  const range = satisfying(fact.range, relation.operator, relation.other);
  // `fd > 2` and `fd == wanted` set apart a descriptor that has a place of its own, and is not to be closed.
  const isStandardSide =
    contract !== undefined &&
    returnsDescriptor(contract) &&
    range.max >= 0 &&
    (range.max <= 2 || relation.operator === '==');
  const tested: Fact = { ...fact, range, isTested: true, isOwned: fact.isOwned && !isStandardSide };
  if (contract?.result) return { ...tested, ...byContract(tested, relation, contract, contract.result) };
  return { ...tested, isSuspected: fact.isSuspected || isFailureByCustom(tested, relation) };
}

function byContract(
  fact: Fact,
  relation: Relation,
  contract: Contract,
  { kind, failure }: ResultContract,
): Partial<Fact> {
  const { range } = fact;
  const { operator, other } = relation;
  // A wrapper's roles are worked out only for the arguments that are followed.
  const isTransfer = movesData(contract) || (kind === 'count' && !isStated(contract) && contract.concern !== undefined);
  const fallsShort = other.max > 0 && (operator === '!=' || operator === '<');
  if (!range.overlaps(failure))
    return {
      isSuspected:
        isTransfer &&
        kind !== 'character' &&
        (fallsShort || (fact.isSuspected && !fact.isExcused && operator === '!=')),
    };
  if (range.isWithin(failure)) return {};
  // The library's "negative number" is -1 wherever it has been tried, and code tests for just that.
  if (kind === 'negative' && operator === '!=' && other.exact === -1) return { range: range.without(failure) };
  // `fcntl` and `ioctl` return a number for some requests and 0 for most, so `!= 0` is meant as a test for failure.
  if (other.max <= 0)
    return {
      isSuspected:
        fact.isSuspected ||
        range.max <= 0 ||
        (!isTransfer &&
          !range.has(0) &&
          operator === '!=' &&
          !hasTrait(contract, 'forks') &&
          !returnsDescriptor(contract)),
    };
  if (failure.max > 0) return { isExcused: fact.isExcused || !other.isWithin(ERROR_NUMBERS) };
  if (
    kind === 'pointer' ||
    kind === 'address' ||
    kind === 'handler' ||
    (kind === 'character' && !hasRole(contract, 'write'))
  )
    return { isExcused: fact.isExcused || other.exact === undefined };
  // A name such as `INVALID_HANDLE`, whose value is out of sight, may well be the failure.
  const isNamedValue = kind === 'descriptor' || (!isTransfer && relation.against.kind === 'constant');
  if (isNamedValue && other.min < 0 && (operator === '==' || operator === '!=')) return { isExcused: true };
  // The other operand is what was asked for: reaching it is success, and falling short is taken for failure.
  if (operator === '==' || operator === '>' || operator === '>=')
    return { range: range.without(failure), isSuspected: false };
  return { isSuspected: true, isExcused: fact.isExcused || other.exact === undefined };
}

/** With no contract to go by: a negative number, NULL, a status that is `!= 0`, or a count other than the one asked for. */
function isFailureByCustom({ source, contract, range }: Fact, { operator, against, isImplicit }: Relation): boolean {
  if (source.kind !== 'call' || !contract || isStated(contract)) return false;
  if (range.max < 0) return true;
  if (operator === '==') return against.key === 'NULL';
  if (operator !== '!=' || isImplicit) return false;
  return (
    against.key === '0' ||
    (against.kind !== 'text' && against.key !== 'NULL' && source.arguments.some(({ key }) => key === against.key))
  );
}

/** After a faulty test, each side is taken as its author meant it, so that one cause gives one finding. */
export function asIntended(fact: Fact, { operator, other }: Relation, mistake: Mistake): Fact {
  const { contract } = fact;
  const excused: Fact = { ...fact, isTested: true, isExcused: true };
  if (!contract?.result) return excused;
  const { result } = contract;
  if (mistake === 'blind') return { ...fact, isTested: true, range: satisfying(fact.range, operator, other) };
  if (isMeantForFailure(operator, mistake, result)) return { ...excused, isSuspected: true, isOwned: false };
  return mistake === 'zero-descriptor' ? { ...excused, range: satisfying(fact.range, operator, other) } : excused;
}

function isMeantForFailure(operator: ComparisonOperator, mistake: Mistake, { kind }: ResultContract): boolean {
  if (operator === '==' || operator === '!=') return (operator === '==') !== (mistake === 'wrong-count');
  if (operator === '<' || operator === '>=') return operator === '<';
  // Above 0 is success for a descriptor or a count, and trouble for a status.
  return (operator === '>') === (kind === 'status');
}
