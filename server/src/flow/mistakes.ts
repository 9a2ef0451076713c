import { ERROR_NUMBERS } from '../contracts/constants';
import {
  type Contract,
  hasRole,
  hasTrait,
  indexOfRole,
  isStated,
  movesData,
  type ResultContract,
  returnsDescriptor,
} from '../contracts/contract';
import { isErrnoName } from '../contracts/errno-names';
import { Range } from '../contracts/range';
import { isName } from '../syntax/walk';
import { NEGATED, satisfying } from './comparisons';
import type { CallSite, ComparisonOperator, Operand } from './graph/instructions';
import { exactValue } from './graph/operands';
import { isUnsigned, typeOfOperand } from './operand-types';
import type { Scope } from './scope';
import type { Mistake } from './trace';
import type { Fact } from './values';

const SIGNED = /^(?:int|long|ssize_t)$/;
const SIZE_OF_A_BYTE = /^sizeof\W+(?:(?:un)?signed char|u_?char|char|u?int8_t|_*[us]8|byte)[ )]*$/i;
const MAY_BE_ONE_BYTE = /char|\*|\[/;
const WIDE = /\b(?:short|int|long|float|double|struct)\b|(?:16|32|64|size|off)(?:_t)?$/;
const BYTE = /\bchar$|^u?int8_t$|^u_?char$|^_*[us]8$/;

export interface Comparison {
  readonly subject: Operand;
  readonly operator: ComparisonOperator;
  readonly against: Operand;
  readonly scope: Scope;
}

/** How a test of a call's result departs from the call's contract, if it does. */
export function mistakeIn(comparison: Comparison, { source, contract, range, isSuspected }: Fact): Mistake | undefined {
  if (contract && hasTrait(contract, 'reads-options')) return losesEndOfOptions(comparison) ? 'narrowed' : undefined;
  const result = contract?.result;
  if (source.kind !== 'call' || !contract || !result || !range.overlaps(result.failure)) return undefined;
  if (isUnsignedBelowZero(comparison) && result.failure.max < 0) return 'unsigned';
  // A contract inferred from a body is sure only of what the body hands through from the library.
  if (!isStated(contract) && !contract.concern && !contract.opens) return undefined;
  const { against } = comparison;
  const isEquality = comparison.operator === '==' || comparison.operator === '!=';
  // `ioctl() == -EPERM` is how the kernel reports it. Through the library every failure is -1.
  if (isEquality && errorNameIn(against) !== undefined && result.failure.exact === -1 && result.success.min >= 0)
    return 'never-true';
  // Once the failure has been seen, later tests are about something else.
  if (range.isWithin(result.failure) || isSuspected) return undefined;
  if (result.kind === 'items' && isWrongCount(comparison, source, contract)) return 'wrong-count';
  if (isEquality && exactValue(against) === -1 && failsWithNegatedErrno(contract)) return 'never-true';
  if (isStated(contract) && isImpossibleResult(comparison, source, contract)) return 'never-true';
  if (result.kind === 'descriptor' && exactValue(against) === 1 && /^(?:<|>=)$/.test(comparison.operator))
    return 'zero-descriptor';
  if (against.kind !== 'constant' || against.range.max > 0) return lengthMistake(comparison, contract, result);
  // Among unsigned numbers, `< (size_t)-1` shuts out the failure and nothing else.
  const isBelowHugeBound = against.isCast === true && against.range.max < 0 && !isEquality;
  if (against.name === 'STDIN_FILENO' || isBelowHugeBound) return undefined;
  return (
    storageMistake(comparison, contract, result) ?? valueMistake(comparison.operator, against.range, contract, result)
  );
}

/** `EINTR`, for that name or for `-EINTR`. */
export function errorNameIn({ kind, key }: Operand): string | undefined {
  const name = key.replace(/^-/, '');
  return kind === 'constant' && isErrnoName(name) ? name : undefined;
}

function failsWithNegatedErrno({ result, returns }: Contract): boolean {
  return result?.kind === 'negative' && returns?.min === -ERROR_NUMBERS.max;
}

function isUnsignedBelowZero({ subject, operator, against, scope }: Comparison): boolean {
  return operator === '<' && exactValue(against) === 0 && isUnsigned(typeOfOperand(subject, scope));
}

/** A plain `char` is unsigned on ARM and others, and there never equals the -1 of `getopt`. */
function losesEndOfOptions({ subject, against, scope }: Comparison): boolean {
  const type = typeOfOperand(subject, scope);
  return exactValue(against) === -1 && type?.pointers === 0 && /^(?:unsigned )?char$/.test(type.base);
}

/** `fseek(...) != offset`, `dup2(fd, 1) != 0`, `getaddrinfo(...) == -1` and `mmap(...) < 0`. */
function isImpossibleResult(
  { subject, operator, against, scope }: Comparison,
  site: CallSite,
  contract: Contract,
): boolean {
  const kind = contract.result?.kind;
  const value = exactValue(against);
  if (operator !== '==' && operator !== '!=')
    return kind === 'address' && value === 0 && (typeOfOperand(subject, scope)?.pointers ?? 0) > 0;
  const second = site.arguments[1];
  if (kind === 'status')
    return hasTrait(contract, 'seeks') && value !== 0 && value !== -1 && against.key === second?.key;
  if (kind === 'nonzero') return contract.header === 'netdb.h' && against.key === '-1';
  if (hasTrait(contract, 'seeks'))
    return value === 0 && (exactValue(second) ?? 0) > 0 && site.arguments[2]?.key === 'SEEK_SET';
  const returnsItsTarget = hasTrait(contract, 'copies') && kind === 'count';
  return returnsItsTarget && value === 0 && (exactValue(second) ?? 0) > 0;
}

/** `read(...) < sizeof header` compares unsigned numbers, and -1 is the largest of those. */
function lengthMistake(
  { subject, operator, against, scope }: Comparison,
  contract: Contract,
  { kind }: ResultContract,
): Mistake | undefined {
  if (kind !== 'count' || !movesData(contract) || (operator !== '<' && operator !== '>=')) return undefined;
  if (subject.kind === 'cast') return undefined;
  const type = typeOfOperand(subject, scope);
  if (isUnsigned(type)) return 'unsigned';
  const isCallItself = subject.kind === 'place' && subject.root.storage === 'temporary';
  return isSize(against, scope) && (isCallItself || SIGNED.test(type?.base ?? '')) ? 'promoted' : undefined;
}

function isSize(operand: Operand, scope: Scope): boolean {
  const type = typeOfOperand(operand, scope);
  if (type) return type.base === 'size_t' && type.pointers === 0;
  if (operand.kind === 'place') return operand.node.kind === 'call' && isName(operand.node.callee, 'strlen');
  return operand.kind === 'constant' && operand.key.startsWith('sizeof') && !operand.isCast;
}

function isWrongCount({ operator, against, scope }: Comparison, site: CallSite, contract: Contract): boolean {
  const [size, count] = [site.arguments[indexOfRole(contract, 'size')], site.arguments[indexOfRole(contract, 'count')]];
  if (!size || !count) return false;
  if (isProductOf(against, size, count) && operator !== '>' && operator !== '<=')
    return size.key.startsWith('sizeof') ? WIDE.test(size.key.replace(/\W+$/, '')) : (exactValue(size) ?? 0) > 1;
  if (against.key !== size.key || against.key === count.key) return false;
  // `fread(p, 1, n, f) < 1` asks whether anything was read.
  if (exactValue(size) === 1)
    return (
      (operator === '==' || operator === '!=') &&
      ((exactValue(count) ?? 0) > 1 ||
        (count.key.startsWith('sizeof') &&
          !MAY_BE_ONE_BYTE.test(count.key) &&
          (hasRole(contract, 'write') || isWiderThanByte(site.arguments[0], scope))))
    );
  return exactValue(count) === 1 && !SIZE_OF_A_BYTE.test(size.key);
}

function isProductOf(product: Operand, size: Operand, count: Operand): boolean {
  return product.key === `(* ${size.key} ${count.key})` || product.key === `(* ${count.key} ${size.key})`;
}

function isWiderThanByte(buffer: Operand | undefined, scope: Scope): boolean {
  const type = buffer?.kind === 'address' ? typeOfOperand(buffer.operand, scope) : undefined;
  return type !== undefined && WIDE.test(type.base);
}

function storageMistake(
  { subject, operator, against, scope }: Comparison,
  contract: Contract,
  result: ResultContract,
): Mistake | undefined {
  const type = result.failure.max < 0 ? typeOfOperand(subject, scope) : undefined;
  if (!type || type.pointers > 0) return undefined;
  const value = exactValue(against);
  if (value === -1 && result.kind === 'character' && hasRole(contract, 'read') && BYTE.test(type.base))
    return 'narrowed';
  if (!isUnsigned(type) || value !== 0) return undefined;
  return operator === '==' || operator === '!=' ? undefined : 'unsigned';
}

function valueMistake(
  operator: ComparisonOperator,
  against: Range,
  contract: Contract,
  result: ResultContract,
): Mistake | undefined {
  const { kind, success, failure } = result;
  if (kind === 'any') return undefined;
  const possible = contract.returns ?? success.union(failure);
  const sides = [operator, NEGATED[operator]].map((side) => satisfying(possible, side, against));
  if (sides.some((side) => side.isEmpty)) return 'never-true';
  if (against.exact !== 0) return undefined;
  const isEquality = operator === '==' || operator === '!=';
  if (returnsDescriptor(contract)) return operator === '<' || operator === '>=' ? undefined : 'zero-descriptor';
  if (kind === 'any-or-minus-one') return !isEquality && hasValidNegatives(contract) ? 'valid-negative' : undefined;
  const transfersData = hasRole(contract, 'write') || (kind === 'count' && hasRole(contract, 'read'));
  const failsBelowZero = failure.max < 0 && success.max > 0;
  return isEquality && failsBelowZero && (transfersData || hasRole(contract, 'format') || scansInput(contract))
    ? 'blind'
    : undefined;
}

/** `sysconf` and its kin give -1 for "no limit", but no other negative number. */
function hasValidNegatives(contract: Contract): boolean {
  return contract.errno === 'signals' && contract.sparesErrno !== true;
}

function scansInput(contract: Contract): boolean {
  return contract.result?.kind === 'count' && contract.rest?.includes('modify') === true;
}
