import type { CallSite } from '../../flow/graph/instructions';
import { factOf } from '../../flow/values';
import type { FunctionView } from '../writing/function-view';

/** The call that gave the handle which `site` works on, if that is the same on every path. */
export function openerOf(view: FunctionView, site: CallSite): CallSite | undefined {
  const [opener, ...others] = view
    .runsOf(site)
    .flatMap((run) => run.arguments.map(({ value }) => factOf(value)?.source))
    .filter((source) => source?.kind === 'call');
  return others.every((other) => other === opener) ? opener : undefined;
}

/** Whether the handle comes from a wrapper of the project's that ends the program rather than fail. */
export function isFromOpenerThatExits(view: FunctionView, site: CallSite): boolean {
  const opener = openerOf(view, site);
  const contract = opener && view.runsOf(opener)[0]?.contract;
  if (contract?.opens === undefined || contract.origin !== 'inferred' || !contract.result) return false;
  return contract.returns?.overlaps(contract.result.failure) === false;
}
