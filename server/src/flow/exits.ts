import type { Contract } from '../contracts/contract';
import { Range } from '../contracts/range';
import type { AnyNode } from '../syntax/ast';
import { descendantsOf } from '../syntax/walk';
import type { CallSite } from './graph/instructions';
import type { Path } from './path';
import { type Argument, type ExitEvent, passedInRole } from './trace';
import { type ErrnoState, rangeOf, type Value } from './values';

const FATAL_LEVEL = /^(?:[A-Z]+_)*(?<!NON_)FATAL$/;

export function recordExit(
  path: Path,
  how: ExitEvent['how'],
  node: AnyNode,
  value: Value | undefined,
  range: Range,
): void {
  const held = path.state.bindings.flatMap(({ holder, value }) =>
    value.kind === 'followed' &&
    value.isAlias !== true &&
    holder.kind === 'place' &&
    holder.root.storage !== 'temporary'
      ? [{ holder, fact: value.fact }]
      : [],
  );
  const errno = (how === 'return' ? errnoKeptByCleanup(path) : undefined) ?? path.state.errno;
  path.record({ kind: 'exit', how, node, value, range, errno, held });
}

function errnoKeptByCleanup({ state }: Path): ErrnoState | undefined {
  for (const { holder, value } of state.bindings)
    if (value.kind === 'errno' && holder.kind === 'place' && holder.root.hasCleanup === true) return value.errno;
  return undefined;
}

/** Ends the path if the call does not return. */
export function leaves(path: Path, site: CallSite, contract: Contract, passed: readonly Argument[]): boolean {
  if (!contract.leaves) {
    if (contract.mayLeave !== true || !isGivenFatalLevel(site)) return false;
    recordExit(path, 'jump', site.node, undefined, Range.ANY);
    return true;
  }
  const status = passedInRole(passed, contract, 'status')?.value;
  const range = status
    ? rangeOf(status)
    : (contract.exitStatus ?? (contract.leaves === 'abort' ? Range.NON_ZERO : Range.ANY));
  if (contract.leavesIfStatus === true && range.exact === 0) return false;
  recordExit(path, contract.leaves, site.node, status, range);
  return true;
}

/** `report(FATAL | WITH_ERRNO, "...")` */
function isGivenFatalLevel({ node, use }: CallSite): boolean {
  const [level] = node.arguments;
  if (use !== 'discarded' || !level || node.arguments.length < 2) return false;
  return descendantsOf(level).some((part) =>
    FATAL_LEVEL.test(part.kind === 'name' ? part.name : (part.macro?.name ?? '')),
  );
}
