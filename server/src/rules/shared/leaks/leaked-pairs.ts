import { firstOfEach, groupBy } from '../../../collections/groups';
import { hasTrait } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import { assignmentsIn, type CallSite, type Operand, type Variable } from '../../../flow/graph/instructions';
import { exactValue } from '../../../flow/graph/operands';
import { argumentInRole, isDecision } from '../../../flow/queries';
import { findOnEveryPath, reachable } from '../../../flow/search';
import type { ExitEvent, TraceEvent } from '../../../flow/trace';
import { isInForkedChild } from '../failure-paths';
import { sitesWhere, successesOf } from '../sites';
import { type Holding, mayTakeOver, settlementTest } from './disposal';

/** A failing return that leaves descriptors of a `pipe` or a `socketpair` open. */
export interface LeakedPair {
  readonly exit: ExitEvent;
  readonly opener: CallSite;
  readonly array: Variable;
  /** 0, 1 or both. */
  readonly ends: readonly number[];
  /** Every path to the return has them open. */
  readonly isSure: boolean;
}

export function leakedPairs(flow: FunctionFlow): LeakedPair[] {
  return sitesWhere(flow.trace, ({ contract }) => hasTrait(contract, 'opens-pair')).flatMap(({ site, runs: [run] }) => {
    const given = run && argumentInRole(run, 'out')?.operand;
    const array = given?.kind === 'place' && !given.parent ? given.root : undefined;
    const isOwn = array?.storage === 'local' && array.type?.isArray === true && !array.hasCleanup && !array.isAliased;
    const leaks = isOwn ? [0, 1].flatMap((end) => leaksOfEnd(flow, site, array, end)) : [];
    return [...groupBy(leaks, ({ exit }) => exit.node).values()].map((atExit) => ({
      ...atExit[0],
      ends: atExit.flatMap(({ ends }) => ends),
      isSure: atExit.every(({ isSure }) => isSure),
    }));
  });
}

function leaksOfEnd(flow: FunctionFlow, opener: CallSite, array: Variable, end: number): LeakedPair[] {
  const isReachedBy = (operand: Operand): boolean => {
    if (operand.kind === 'address' || operand.kind === 'cast') return isReachedBy(operand.operand);
    if (operand.kind === 'computation') return operand.operands.some(isReachedBy);
    return operand.kind === 'place' && operand.root === array && (exactValue(operand.index) ?? end) === end;
  };
  const holding: Holding = { opener, isReachedBy };
  const settles = settlementTest(flow, holding, (call) => mayTakeOver(call, holding));
  // The end's value is not followed, so neither is a test of it.
  const mayBeSettled = (event: TraceEvent): boolean =>
    settles(event) || (isDecision(event) && [event.branch.left, event.branch.right].some(isReachedBy));
  const copies = assignmentsIn(flow.graph).filter(({ value }) => value !== undefined && isReachedBy(value));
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
    const isSure = findOnEveryPath(runs, 'previous', isOpening, mayBeSettled) !== undefined;
    return { exit, opener, array, ends: [end], isSure };
  });
}
