import type { Expression } from '../syntax/ast';
import { descendantsOf } from '../syntax/walk';
import type { CallSite } from './graph/instructions';

const VERBOSITY = /verb|debug|dbg|trace|^v(?:flag)?$/i;

/** Whether the call runs only in a debug trace, or when a flag such as `verbose` asks for it. */
export function isVerbose(site: CallSite): boolean {
  return site.isTracing || isBehindFlag(site, VERBOSITY);
}

/** Whether an `if` around the call needs something with a name that matches to be set. */
export function isBehindFlag(site: CallSite, flagName: RegExp): boolean {
  for (let { guard } = site; guard; guard = guard.outer)
    if (needsFlag(guard.condition, guard.side, flagName)) return true;
  return false;
}

function needsFlag(condition: Expression, side: boolean, flagName: RegExp): boolean {
  if (condition.kind === 'unary' && condition.operator === '!') return needsFlag(condition.operand, !side, flagName);
  if (condition.kind === 'binary' && (condition.operator === '&&' || condition.operator === '||')) {
    const parts = [condition.left, condition.right].map((part) => needsFlag(part, side, flagName));
    return (condition.operator === '&&') === side ? parts.includes(true) : !parts.includes(false);
  }
  return (
    side &&
    descendantsOf(condition).some(
      (node) =>
        (node.kind === 'name' && flagName.test(node.name)) || (node.kind === 'member' && flagName.test(node.field)),
    )
  );
}
