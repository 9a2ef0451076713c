import { firstOfEach } from '../../../collections/groups';
import { hasTrait, isStated } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import {
  assignmentsIn,
  type CallSite,
  type Operand,
  someOperand,
  type Variable,
} from '../../../flow/graph/instructions';
import { argumentInRole, isDecision } from '../../../flow/queries';
import { findOnEveryPath, reachable } from '../../../flow/search';
import type { ExitEvent, TraceEvent } from '../../../flow/trace';
import { isInForkedChild } from '../failure-paths';
import { sitesWhere, successesOf } from '../sites';
import { closeGuardTest } from './close-guards';

/** A failing return that leaves both descriptors of a `pipe` or a `socketpair` open. */
export interface LeakedPair {
  readonly exit: ExitEvent;
  readonly opener: CallSite;
  readonly array: Variable;
  /** Every path to the return has the pair open. */
  readonly isSure: boolean;
}

export function leakedPairs(flow: FunctionFlow): LeakedPair[] {
  return sitesWhere(flow.trace, ({ contract }) => hasTrait(contract, 'opens-pair')).flatMap(({ site, runs: [run] }) => {
    const given = run && argumentInRole(run, 'out')?.operand;
    const array = given?.kind === 'place' && !given.parent ? given.root : undefined;
    const isOwn = array?.storage === 'local' && array.type?.isArray === true && !array.hasCleanup && !array.isAliased;
    return isOwn ? leaksOf(flow, site, array) : [];
  });
}

function leaksOf(flow: FunctionFlow, opener: CallSite, array: Variable): LeakedPair[] {
  const isInArray = (operand: Operand | undefined): boolean =>
    someOperand(operand, (inner) => inner.kind === 'place' && inner.root === array);
  // The ends are not followed one by one, so nothing is claimed once either is closed, tested or handed on.
  const mayDispose = (event: TraceEvent): boolean =>
    event.kind === 'call'
      ? event.arguments.some(
          ({ operand, roles }) =>
            isInArray(operand) &&
            (!isStated(event.contract) || roles.some((role) => /^(?:close|keep|adopt)$/.test(role))),
        )
      : isDecision(event) && (isInArray(event.branch.left) || isInArray(event.branch.right));
  const copies = assignmentsIn(flow.graph).filter(({ value }) => isInArray(value));
  const isCloseGuard = closeGuardTest(flow, opener, mayDispose);
  const mayBeSettled = (event: TraceEvent): boolean =>
    mayDispose(event) || (event.kind === 'call' ? event.site === opener : isCloseGuard(event));
  const opened = successesOf(flow.trace, opener);
  const exits = [...reachable(opened, 'next', mayBeSettled)].filter(
    (event): event is ExitEvent =>
      event.kind === 'exit' &&
      event.how === 'return' &&
      flow.endingOf(event) === 'failure' &&
      copies.every(({ node }) => node.start > event.node.start) &&
      !isInForkedChild(event),
  );
  return firstOfEach(exits, ({ node }) => node).map((exit) => {
    const runs = flow.trace.events('exit').filter(({ node }) => node === exit.node);
    const isOpening = (event: TraceEvent): boolean => opened.some((test) => test === event);
    return { exit, opener, array, isSure: findOnEveryPath(runs, 'previous', isOpening, mayDispose) !== undefined };
  });
}
