import { freshErrno, UNKNOWN_ERRNO } from './errno-state';
import { type Assign, type CallSite, isPrivate, type Operand, type Place, uncast } from './graph/instructions';
import { placeOf } from './graph/operands';
import type { Path } from './path';
import { factOf, rangeOf, UNKNOWN, type Value } from './values';

export function runAssignment(path: Path, assignment: Assign): void {
  const { target, node } = assignment;
  const value = assignment.value ? path.evaluate(assignment.value) : UNKNOWN;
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
  } else path.evaluate(target);

  if (assignment.value) noteDerivedPointer(path, assignment.value);
  if (target.kind === 'place' && isPrivate(target) && !target.parent) {
    const fact = factOf(value);
    if (fact && target.root.hasCleanup === true) path.change(fact, { isOwned: false });
    return;
  }
  // A member of a local struct is as good as shared: the struct is usually passed on whole.
  path.escape(value, false);
  path.noteErrno(value, assignment.value?.node ?? node, { purpose: 'store' });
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
  const isHeldElsewhere = path.state
    .holdersOf(fact.source)
    .some(
      (other) =>
        other.holder.key !== holder.key && other.holder.kind === 'place' && other.holder.root.storage !== 'temporary',
    );
  if (!isHeldElsewhere) path.record({ kind: 'loss', assignment, holder, fact });
}
