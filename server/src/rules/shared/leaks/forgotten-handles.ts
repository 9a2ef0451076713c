import type { FunctionFlow } from '../../../flow/function-flow';
import { type CallSite, isCopied, type Place, readsPlace, returnsAfter } from '../../../flow/graph/instructions';
import type { ExitEvent } from '../../../flow/trace';
import { sitesWhere } from '../sites';
import { type Holding, isOwnVariable, mayTakeOver } from './disposal';
import type { Leak } from './meant-leaks';

/** In a function with too many paths to follow, the handles that nothing at all closes or passes on. */
export function forgottenHandles(flow: FunctionFlow): Leak[] {
  if (!flow.trace.isBlurred) return [];
  return sitesWhere(flow.trace, ({ contract }) => contract.opens !== undefined).flatMap(({ site: opener, runs }) => {
    const { holder } = opener;
    if (!holder || !isOwnVariable(holder)) return [];
    const adopts = runs.some((run) => run.arguments.some(({ roles }) => roles.includes('adopt')));
    const event = adopts || isDisposedOf(flow, opener, holder) ? undefined : lastReturnAfter(flow, opener);
    return event ? [{ event, node: event.node, holder, opener }] : [];
  });
}

function isDisposedOf({ graph, trace }: FunctionFlow, opener: CallSite, holder: Place): boolean {
  const holding: Holding = { opener, isReachedBy: (operand) => readsPlace(operand, holder) };
  return (
    isCopied(graph, holder) ||
    graph.blocks.some(({ terminator }) => terminator.kind === 'return' && readsPlace(terminator.value, holder)) ||
    trace.events('call').some((call) => mayTakeOver(call, holding))
  );
}

function lastReturnAfter({ graph, trace }: FunctionFlow, opener: CallSite): ExitEvent | undefined {
  const last = returnsAfter(graph, (step) => step === opener)
    .toSorted((a, b) => a.end - b.end)
    .at(-1);
  return trace.events('exit').find(({ node }) => node === last);
}
