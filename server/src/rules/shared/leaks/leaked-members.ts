import { isStated } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import {
  assignmentsIn,
  type CallSite,
  isCopied,
  type Operand,
  type Place,
  readsPlace,
  uncast,
} from '../../../flow/graph/instructions';
import { argumentInRole, isDecision } from '../../../flow/queries';
import { findOnSomePath } from '../../../flow/search';
import type { CallEvent, ExitEvent, TraceEvent } from '../../../flow/trace';
import type { FunctionContext } from '../../rule';
import { sitesWhere, successesOf } from '../sites';
import { type Holding, mayClose, mayTakeOver, settlementTest } from './disposal';

const FREEING_NAME = /(?:^|_|x|k)free(?:_mem)?$/i;

/** A failing return after `free(object)`, where a handle that was opened into `object->member` has not been closed. */
export interface LeakedMember {
  readonly exit: ExitEvent;
  readonly opener: CallSite;
  readonly holder: Place;
  readonly release: CallSite;
}

export function leakedMembers(context: FunctionContext): LeakedMember[] {
  const { flow } = context;
  return sitesWhere(flow.trace, ({ contract }) => contract.opens !== undefined).flatMap(({ site }) => {
    const { holder } = site;
    const isMember = holder?.isIndirect === true && !holder.index && !holder.parent?.parent;
    return isMember &&
      holder.root.storage === 'local' &&
      !isCopied(flow.graph, holder) &&
      !isRedirected(flow, site, holder)
      ? leakOf(context, site, holder)
      : [];
  });
}

/** After `node = node->next`, what is freed is another object. */
function isRedirected({ graph }: FunctionFlow, opener: CallSite, { root }: Place): boolean {
  return assignmentsIn(graph).some(
    ({ target, node, value }) => target.key === root.key && node.start > opener.node.end && value?.kind !== 'constant',
  );
}

function leakOf(context: FunctionContext, opener: CallSite, holder: Place): LeakedMember[] {
  const { flow } = context;
  const isObject = (operand: Operand | undefined): boolean =>
    operand !== undefined && [holder.root.key, `&${holder.root.key}`].includes(uncast(operand).key);
  const frees = (event: TraceEvent): event is CallEvent =>
    event.kind === 'call' &&
    (isStated(event.contract)
      ? isObject(argumentInRole(event, 'free')?.operand)
      : FREEING_NAME.test(event.contract.name) && event.site.arguments.some(isObject));
  const holding: Holding = { opener, isReachedBy: (operand) => readsPlace(operand, holder) || isObject(operand) };
  const settles = settlementTest(flow, holding, (call) =>
    isStated(call.contract) ? mayTakeOver(call, holding) : mayClose(context, call, holding),
  );
  // The member's value is not followed past other calls, so neither is a test of it.
  const mayBeSettled = (event: TraceEvent): boolean =>
    settles(event) || (isDecision(event) && readsPlace(event.branch.left, holder));
  const opened = successesOf(flow.trace, opener);
  const release = findOnSomePath(opened, 'next', frees, mayBeSettled);
  const isExit = (event: TraceEvent): event is ExitEvent => event.kind === 'exit';
  const exit = release && findOnSomePath([release], 'next', isExit, mayBeSettled);
  return release && exit?.node.kind === 'return' && flow.endingOf(exit) === 'failure'
    ? [{ exit, opener, holder, release: release.site }]
    : [];
}
