import { hasRole, hasTrait, isStated } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import type { CallSite } from '../../../flow/graph/instructions';
import { findOnSomePath } from '../../../flow/search';
import type { CallEvent, TraceEvent } from '../../../flow/trace';
import { descendantsOf } from '../../../syntax/walk';
import { spanContains } from '../../../text/span';
import { opensDevice } from '../results/written-files';
import { isMistested, sitesWhere, successesOf, testsOf } from '../sites';

/** The opens whose handle is tested and not kept, as in `if (mkstemp(name) < 0)`. */
export function unkeptHandles({ trace, body }: FunctionFlow): CallSite[] {
  const opens = ({ contract }: CallEvent): boolean => contract.opens !== undefined && isStated(contract);
  return sitesWhere(trace, opens).flatMap(({ site, contract }) => {
    if (site.holder || !successesOf(trace, site).some(({ after }) => after.isOwned)) return [];
    // Of a device, a copy or an open after a close, it is the descriptor's number that is wanted.
    const takesANumber =
      opensDevice(site) ||
      hasTrait(contract, 'copies') ||
      findOnSomePath(testsOf(trace, site), 'previous', closesAnything) !== undefined;
    // `fd = open(...) < 0` is a wrong check.
    const isAssignedItsTest = descendantsOf(body).some(
      (node) => node.kind === 'assignment' && spanContains(node, site.node),
    );
    return takesANumber || isAssignedItsTest || isMistested(trace, site) ? [] : [site];
  });
}

function closesAnything(event: TraceEvent): boolean {
  return event.kind === 'call' && hasRole(event.contract, 'close');
}
