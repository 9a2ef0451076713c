import { Range } from '../contracts/range';
import type { ComparisonOperator } from './graph/instructions';

export const NEGATED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export const MIRRORED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** The members of `range` for which `member operator other` can hold, for some member of `other`. */
export function satisfying(range: Range, operator: ComparisonOperator, other: Range): Range {
  switch (operator) {
    case '==':
      return range.intersect(other);
    case '!=':
      return other.exact === undefined ? range : range.without(other);
    case '<':
      return range.intersect(Range.between(-Infinity, other.max - 1));
    case '<=':
      return range.intersect(Range.between(-Infinity, other.max));
    case '>':
      return range.intersect(Range.between(other.min + 1, Infinity));
    case '>=':
      return range.intersect(Range.between(other.min, Infinity));
  }
}
