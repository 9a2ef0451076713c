import { assume, type Assumptions, type Condition, conditionOf, truthOnPosix } from './condition';
import { opensConditional, readDirective, startsOtherArm } from './directive';
import type { Token } from './token';

/** Each variant costs a parse and an analysis. Arms that this many do not reach go unread. */
const MAX_VARIANTS = 8;
/** Trying to reach an arm can take a pass over all the others, and fails for a dead one. */
const MAX_ARMS_TRIED = 500;

interface Arm {
  readonly condition: Condition;
  readonly group: Group;
  readonly items: (Token | Group)[];
}

/** One `#if` ... `#endif`. */
interface Group {
  readonly kind: 'group';
  readonly parent: Arm | undefined;
  readonly arms: Arm[];
  /** False if it is, or lies in, the rest of a group that opened before the function did. */
  readonly isAttached: boolean;
}

/**
 * The token sequences that the compiler could see, with every live `#if` arm in at least one of them.
 * Each follows one consistent choice of macros, so no path runs from an `#ifdef X` arm into an `#ifndef X` one.
 * The first is the POSIX one. `#define` and `#undef` stay in the sequences; other directives go.
 */
export function variantsOf(tokens: readonly Token[]): (readonly Token[])[] {
  if (!tokens.some((token) => token.kind === 'directive')) return [tokens];
  const { items, arms } = nest(tokens);
  const covered = new Set<Arm>();
  const variants = [select(items, new Map(), covered)];
  let tried = 0;
  for (const arm of arms) {
    if (covered.has(arm) || arm.items.length === 0) continue;
    if (variants.length === MAX_VARIANTS || ++tried > MAX_ARMS_TRIED) break;
    const assumptions: Assumptions = new Map();
    if (enable(arm, assumptions)) variants.push(select(items, assumptions, covered));
  }
  return variants;
}

function nest(tokens: readonly Token[]): { items: (Token | Group)[]; arms: Arm[] } {
  const items: (Token | Group)[] = [];
  const arms: Arm[] = [];
  let current: Arm | undefined;
  const openArm = (group: Group, condition: Condition): Arm => {
    const arm: Arm = { condition, group, items: [] };
    group.arms.push(arm);
    if (group.isAttached) arms.push(arm);
    return arm;
  };
  for (const token of tokens) {
    const name = token.kind === 'directive' ? readDirective(token).name : undefined;
    if (name === undefined || name === 'define' || name === 'undef') (current?.items ?? items).push(token);
    else if (opensConditional(name)) {
      const group: Group = { kind: 'group', parent: current, arms: [], isAttached: current?.group.isAttached ?? true };
      (current?.items ?? items).push(group);
      current = openArm(group, conditionOf(token));
    } else if (startsOtherArm(name)) {
      // With no group open, the function began inside an earlier arm, and this one is another beginning.
      const group = current?.group ?? { kind: 'group', parent: undefined, arms: [], isAttached: false };
      current = openArm(group, conditionOf(token));
    } else if (name === 'endif') current = current?.group.parent;
  }
  return { items, arms };
}

function enable(innermost: Arm, assumptions: Assumptions): boolean {
  const enclosing: Arm[] = [];
  for (let arm: Arm | undefined = innermost; arm; arm = arm.group.parent) enclosing.push(arm);
  return enclosing.reverse().every((arm) => {
    if (!assume(arm.condition, true, assumptions)) return false;
    const { arms } = arm.group;
    return arms.slice(0, arms.indexOf(arm)).every((earlier) => assume(earlier.condition, false, assumptions));
  });
}

function select(items: readonly (Token | Group)[], assumptions: Assumptions, covered: Set<Arm>): Token[] {
  const selected: Token[] = [];
  const pending = items.toReversed();
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (item.kind !== 'group') {
      selected.push(item);
      continue;
    }
    const arm = chooseArm(item, assumptions, covered);
    if (!arm) continue;
    covered.add(arm);
    for (const inner of arm.items.toReversed()) pending.push(inner);
  }
  return selected;
}

function chooseArm(group: Group, assumptions: Assumptions, covered: ReadonlySet<Arm>): Arm | undefined {
  return group.arms.find((arm, index) => {
    const isUnwanted =
      truthOnPosix(arm.condition) === false ||
      (covered.has(arm) && group.arms.some((later, at) => at > index && !covered.has(later)));
    if (isUnwanted && assume(arm.condition, false, assumptions)) return false;
    return assume(arm.condition, true, assumptions);
  });
}
