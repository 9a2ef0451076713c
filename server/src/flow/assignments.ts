import { Range } from '../contracts/range';
import { freshErrno, UNKNOWN_ERRNO } from './errno-state';
import { type Assign, type CallSite, isPrivate, type Operand, type Place, uncast } from './graph/instructions';
import { compute, exactValue, fold, placeOf } from './graph/operands';
import type { Path } from './path';
import { type Fact, factOf, numberValue, rangeOf, UNKNOWN, type Value } from './values';

/** A loop made of `goto` is followed for this many rounds at most. */
const MAX_COUNTED = 12;

export function runAssignment(path: Path, assignment: Assign): void {
  const { target, node } = assignment;
  const value =
    countedValue(path, assignment) ?? (assignment.value ? assignedValue(path, assignment.value, target) : UNKNOWN);
  if (target.kind === 'errno') {
    assignErrno(path, value);
    return;
  }
  if (target.kind === 'place') {
    path.locate(target, 'target');
    noteLoss(path, assignment, target, value);
    // A fallback stored into part of a failed call's output takes the output's place.
    if (target.parent && path.state.get(target.root.key)?.kind === 'output')
      path.state.forget(placeOf(node, target.root));
    path.state.forget(target);
    if (value !== UNKNOWN && target.root.isAliased !== true) path.state.set(target, value);
    noteFlagBit(path, assignment, target);
  } else path.evaluate(target);

  if (assignment.value) noteDerivedPointer(path, assignment.value);
  if (target.kind === 'place' && isPrivate(target) && !target.parent) return;
  // A handle in a local struct escapes when the struct is passed on. Of anything else there, nothing is claimed.
  if (target.kind === 'place' && factOf(value)?.isOwned === true && isMemberOfLocal(target)) return;
  path.escape(value, false);
  path.noteErrno(value, assignment.value?.node ?? node, { purpose: 'store' });
}

/** `stage++`, outside a loop, counts the steps that a clean-up will have to undo. */
function countedValue({ state }: Path, { target, value, isInLoop }: Assign): Value | undefined {
  if (isInLoop || value?.kind !== 'computation' || value.operands[0]?.key !== target.key) return undefined;
  const before = state.get(target.key);
  const count =
    before?.kind === 'number' ? fold(value.operator, before.range.exact, exactValue(value.operands[1])) : undefined;
  return count !== undefined && Math.abs(count) <= MAX_COUNTED ? numberValue(Range.exactly(count)) : undefined;
}

/** After `flags |= BIT` or `flags &= ~BIT`, `flags & BIT` is known, whatever the other bits are. */
function noteFlagBit({ state }: Path, { node, value }: Assign, flags: Place): void {
  if (value?.kind !== 'computation' || value.operands[0]?.key !== flags.key || flags.root.isAliased === true) return;
  const [, mask] = value.operands;
  const isCleared = value.operator === '&' && mask?.kind === 'computation' && mask.operator === '~';
  const bit = isCleared ? mask.operands[0] : value.operator === '|' ? mask : undefined;
  if (bit?.kind === 'constant')
    state.set(compute(node, '&', [flags, bit]), {
      kind: 'number',
      range: isCleared ? Range.ZERO : Range.NON_ZERO,
      isLearned: true,
    });
}

/** After `item = &items[i]` or `items + i`, a use of `item` is one of `items`, as long as that has not been tested. */
function assignedValue(path: Path, operand: Operand, target: Operand): Value {
  const value = path.evaluate(operand);
  const isToVariable = target.kind === 'place' && !target.parent && isPrivate(target);
  const base = isToVariable && isOffsetFromPointer(uncast(operand)) ? factOf(path.basePointer(operand)) : undefined;
  const isUntestedMemory = base?.contract?.concern === 'alloc' && !base.isTested;
  return isUntestedMemory ? { kind: 'followed', fact: base, isAlias: true } : value;
}

function isOffsetFromPointer(operand: Operand): boolean {
  return operand.kind === 'address' || (operand.kind === 'computation' && operand.operator === '+');
}

function isMemberOfLocal(place: Place): boolean {
  const { root, parent, index } = place;
  return root.storage === 'local' && root.hasCleanup !== true && !index && !parent?.parent && isPrivate(place);
}

function assignErrno(path: Path, value: Value): void {
  const range = rangeOf(value);
  if (value.kind === 'errno') path.state.errno = value.errno;
  else if (range.exact === 0) path.state.errno = freshErrno('zero');
  else path.state.errno = range.has(0) ? UNKNOWN_ERRNO : freshErrno('assigned');
  path.escape(value, true);
}

/** After `q = p + 1`, a test of `q` is not followed back to `p`. */
function noteDerivedPointer(path: Path, value: Operand): void {
  if (uncast(value).kind === 'address') path.escape(path.basePointer(value), false);
}

/** In a loop, the handle from a call's last run is lost when the call runs again. */
export function noteLossToRerun(path: Path, site: CallSite): void {
  const { assignment, holder } = site;
  if (assignment && holder && factOf(path.state.get(holder.key))?.source === site)
    noteLoss(path, assignment, holder, UNKNOWN);
}

function noteLoss(path: Path, assignment: Assign, holder: Place, replacement: Value): void {
  const fact = factOf(path.state.get(holder.key));
  if (!fact?.isOwned || holder.root.storage === 'temporary' || factOf(replacement)?.source === fact.source) return;
  const { hasCleanup = false, declarator } = holder.root;
  // A variable's clean-up has run before it is declared again, and `fd = -1` is the way to call that clean-up off.
  const isCleanedUp = hasCleanup && assignment.node === declarator;
  if (!isCleanedUp && isHeldElsewhere(path, holder, fact)) return;
  if (isCleanedUp || (hasCleanup && !assignment.site)) path.change(fact, { isOwned: false });
  else path.record({ kind: 'loss', assignment, holder, fact });
}

function isHeldElsewhere(path: Path, holder: Place, fact: Fact): boolean {
  return path.state
    .holdersOf(fact.source)
    .some(
      (other) =>
        other.holder.key !== holder.key && other.holder.kind === 'place' && other.holder.root.storage !== 'temporary',
    );
}
