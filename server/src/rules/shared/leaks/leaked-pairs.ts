import { firstOfEach, groupBy } from '../../../collections/groups';
import { hasTrait } from '../../../contracts/contract';
import type { OpenEnds } from '../../../edits/close-leaked';
import type { FunctionFlow } from '../../../flow/function-flow';
import { type CallSite, type Operand, returnsAfter, type Variable } from '../../../flow/graph/instructions';
import { exactValue } from '../../../flow/graph/operands';
import { argumentInRole, exitsAtNode, isDecision } from '../../../flow/queries';
import { findOnEveryPath, reachable } from '../../../flow/search';
import type { ExitEvent, TraceEvent } from '../../../flow/trace';
import { isInForkedChild } from '../failure-paths';
import { sitesWhere, successesOf } from '../sites';
import { type Holding, mayTakeOver, settlementTest } from './disposal';

/** A failing return that leaves descriptors of a `pipe` or a `socketpair` open. */
export interface LeakedPair extends OpenEnds {
  readonly exit: ExitEvent;
  readonly opener: CallSite;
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
  const afterCopies = new Set(
    returnsAfter(flow.graph, (step) => step.kind === 'assign' && step.value !== undefined && isReachedBy(step.value)),
  );
  const opened = successesOf(flow.trace, opener);
  const exits = [...reachable(opened, 'next', mayBeSettled)].filter(
    (event): event is ExitEvent =>
      event.kind === 'exit' &&
      event.how === 'return' &&
      flow.endingOf(event) === 'failure' &&
      !afterCopies.has(event.node) &&
      !isInForkedChild(event),
  );
  return firstOfEach(exits, ({ node }) => node).map((exit) => {
    const runs = exitsAtNode(flow.trace, exit.node);
    const isOpening = (event: TraceEvent): boolean => opened.some((test) => test === event);
    const isSure = findOnEveryPath(runs, 'previous', isOpening, mayBeSettled) !== undefined;
    return { exit, opener, array, ends: [end], isSure };
  });
}
