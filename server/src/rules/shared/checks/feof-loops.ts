import { hasRole, isStated } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import { actsOn, factInRole, isResultLost } from '../../../flow/queries';
import type { CallEvent } from '../../../flow/trace';
import type { Expression, Loop, Statement } from '../../../syntax/ast';
import { descendantsOf } from '../../../syntax/walk';
import { spanContains } from '../../../text/span';
import { testsOf } from '../sites';

export interface FeofLoop {
  readonly loop: Loop;
  readonly condition: Expression;
  readonly read: CallEvent;
}

/** Loops that rely on `feof` alone, and go on to use what a read gave before `feof` is asked again. */
export function blindFeofLoops(flow: FunctionFlow): FeofLoop[] {
  const calls = flow.trace.events('call').filter(({ contract }) => isStated(contract));
  const feofs = calls.filter(({ contract }) => hasRole(contract, 'feof'));
  if (feofs.length === 0) return [];
  return descendantsOf(flow.body).flatMap((loop) => {
    if ((loop.kind !== 'while' && loop.kind !== 'for' && loop.kind !== 'do') || !loop.condition) return [];
    const { condition, body } = loop;
    const guard = feofs.find(({ site }) => spanContains(condition, site.node));
    const stream = guard && factInRole(guard, 'feof')?.source.key;
    if (stream === undefined || feofs.some(({ site }) => spanContains(body, site.node))) return [];
    const [read] = calls
      .filter((call) => factInRole(call, 'read')?.source.key === stream && spanContains(body, call.site.node))
      .sort((a, b) => a.site.node.start - b.site.node.start);
    const asksForErrors = calls.some((call) => actsOn(call, stream, 'ferror') && spanContains(loop, call.site.node));
    if (read && asksForErrors && isOnlyCompared(read)) return [];
    // `do c = getc(in); while (c != '\n' && !feof(in));` asks before it uses anything.
    if (loop.kind === 'do' && read?.contract.result?.kind === 'character') return [];
    return read && isUntested(flow, read) && !readsAhead(body, read) ? [{ loop, condition, read }] : [];
  });
}

function isUntested({ trace }: FunctionFlow, { site, contract }: CallEvent): boolean {
  if (contract.result?.kind !== 'character') return isResultLost(site);
  return testsOf(trace, site).every(({ against }) => against.kind === 'constant' && against.range.min > 0);
}

/** In `getc(in) == '\n'`, the EOF of the last round is taken for no data. */
function isOnlyCompared({ site, contract }: CallEvent): boolean {
  return contract.result?.kind === 'character' && site.use === 'kept' && !site.holder;
}

/** A read that ends the body is for the next round, which `feof` then decides on. */
function readsAhead(body: Statement, { site }: CallEvent): boolean {
  const last = body.kind === 'block' ? body.statements.at(-1) : body;
  return last?.kind === 'expression' && spanContains(last, site.node) && site.use !== 'argument';
}
