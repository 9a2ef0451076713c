import { hasTrait } from '../../contracts/contract';
import { Range } from '../../contracts/range';
import type { AnyNode, Expression, Loop } from '../../syntax/ast';
import { descendantsOf, isName } from '../../syntax/walk';
import { isUpperCaseName, wordSet } from '../../syntax/words';
import type { Scope } from '../scope';
import type { ComparisonOperator } from './instructions';

/** Macros of system headers, and hints whose definition is often out of sight: each is its first argument. */
const TRANSPARENT = wordSet(`
  __builtin_expect __glibc_likely __glibc_unlikely likely unlikely LIKELY UNLIKELY G_LIKELY G_UNLIKELY __predict_true __predict_false _likely_ _unlikely_
  TEMP_FAILURE_RETRY _ N_ gettext_noop
`);
/** It keeps the address that it is given, to release what is there later on. */
export const CLEANUP_PUSH = 'pthread_cleanup_push';
export const ASSERTION = /^(?:\w+_)?(?:assert|ASSERT)$/;
const COMPARISONS = wordSet('== != < <= > >=');
const FAILURE_NAME = /ERR|FAIL|INVAL/;
const SUCCESS_NAME = /(?:^|_)(?:OK|SUCCESS|NO_?ERR(?:OR)?|ERR(?:OR)?_NONE)$/;

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

export function isTruthValue(expression: Expression): boolean {
  if (expression.kind === 'unary') return expression.operator === '!';
  return (
    expression.kind === 'binary' && (isComparison(expression.operator) || /^(?:&&|\|\|)$/.test(expression.operator))
  );
}

/**
 * The expression inside macros that only hint, translate or retry. `onRetried` is told of one that is run again on
 * EINTR.
 */
export function seeThrough(expression: Expression, scope: Scope, onRetried: (call: Expression) => void): Expression {
  if (expression.kind !== 'call' || expression.callee.kind !== 'name') return expression;
  const [first] = expression.arguments;
  if (!first) return expression;
  const callee = scope.callee(expression.callee.name);
  const isTransparent =
    TRANSPARENT.has(expression.callee.name) || (callee.kind === 'stated' && hasTrait(callee.contract, 'transparent'));
  if (expression.callee.name === 'TEMP_FAILURE_RETRY') onRetried(first);
  return isTransparent ? seeThrough(first, scope, onRetried) : expression;
}

/**
 * In a condition, a macro out of sight that is given a test, as in `rarely(!p)` or `EXPECT(!p, 0)`, stands for that
 * test.
 */
export function withoutHint(node: Expression, scope: Scope): Expression {
  if (node.kind !== 'call' || node.callee.kind !== 'name') return node;
  const [test, ...hints] = node.arguments;
  const isHint =
    test &&
    isTruthValue(test) &&
    hints.length <= Number(isUpperCaseName(node.callee.name)) &&
    hints.every(({ kind }) => kind === 'number');
  const callee = isHint ? scope.callee(node.callee.name) : undefined;
  return test && callee?.kind === 'unknown' && callee.prototypes.length === 0 ? test : node;
}

/** A constant from a header that is out of sight. By custom, a code named for an error is not 0. */
export function rangeByName(name: string): Range | undefined {
  if (!isUpperCaseName(name)) return undefined;
  return FAILURE_NAME.test(name) && !SUCCESS_NAME.test(name) ? Range.NON_ZERO : Range.ANY;
}

/** `for (...; i < n; i++)`, which leaves `i` at `n` when it runs out. */
export function countsUpToBound({ condition, step }: Loop): boolean {
  if (condition?.kind !== 'binary' || condition.operator !== '<' || condition.left.kind !== 'name') return false;
  const counter = condition.left.name;
  const countsUp = (node: AnyNode): boolean =>
    node.kind === 'update' && node.operator === '++' && isName(node.operand, counter);
  return step !== undefined && descendantsOf(step).some(countsUp);
}
