import type { CallSite } from '../flow/graph/instructions';
import { actsOn, writesToStderr } from '../flow/queries';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { FunctionView } from './writing/function-view';
import { hoistingPoint } from './writing/hoist';
import { postponeInitializers } from './writing/initializers';

/** Flushes stdout, or every stream if the function writes to others. Unsafe, as the output then appears sooner. */
export function flushBeforeFork(context: EditContext, { node }: CallSite): Fix[] {
  const view = FunctionView.of(context);
  if (node.macro) return [];
  const writesFiles = view.flow.trace
    .events('call')
    .some((call) => call.contract.isBuffered === true && !actsOn(call, 'stdout', 'write') && !writesToStderr(call));
  const draft = new Draft(view).include('stdio.h');
  const flush = draft.call('fflush', writesFiles ? 'NULL' : 'stdout');
  const statement = hoistingPoint(view, node);
  if (!statement) draft.insert(node.start, `(${flush}, `).insert(node.end, ')');
  else if (statement.kind !== 'declaration' || !view.isC89) draft.before(statement, `${flush};`);
  else {
    const declarator = statement.declarators.find((candidate) => view.contains(candidate, node));
    if (!declarator || !postponeInitializers(draft, statement, declarator, 'with', [`${flush};`])) return [];
  }
  return draft.finish({ title: `Flush ${writesFiles ? 'all streams' : 'stdout'} before the fork`, safe: false });
}
