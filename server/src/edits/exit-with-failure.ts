import type { AnyNode } from '../syntax/ast';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { FunctionView } from './writing/function-view';

/** Changes the status of a `return` or an `exit`. Unsafe, as scripts may rely on the old one. */
export function exitWithFailure(context: EditContext, exit: AnyNode): Fix[] {
  const view = FunctionView.of(context);
  const status = exit.kind === 'return' ? exit.value : exit.kind === 'call' ? exit.arguments[0] : undefined;
  if (!status || exit.macro || view.spellingOf(status) === undefined) return [];
  return new Draft(view)
    .include('stdlib.h')
    .replace(status, 'EXIT_FAILURE')
    .finish({ title: 'Exit with EXIT_FAILURE', safe: false });
}
