import type { Conditional, Name, Subscript } from '../syntax/ast';
import { descendantsOf } from '../syntax/walk';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { isRepeatable } from './writing/expressions';
import { FunctionView } from './writing/function-view';

const TABLE = /^(?:_?sys_errlist|syserrlst)$/;
const TABLE_SIZE = /^_?sys_nerr$/;

/** Calls `strerror` in place of a look-up in the table, and of a `?:` that only checks its range. */
export function replaceErrlist(context: EditContext, use: Name): Fix[] {
  const view = FunctionView.of(context);
  const guard = view.ancestorsOf(use).find((node): node is Conditional => node.kind === 'conditional');
  const guarded = guard && guardedLookUp(view, guard);
  const parent = view.parentOf(use);
  const lookUp =
    guarded ?? (parent?.kind === 'subscript' && parent.object === use && TABLE.test(use.name) ? parent : undefined);
  const index = lookUp && view.spellingOf(lookUp.index);
  const replaced = guarded ? guard : lookUp;
  if (!replaced || replaced.macro || index === undefined) return [];
  // A call is no lvalue, and no constant.
  const user = view.parentOf(replaced);
  const isLvalue =
    user?.kind === 'unary' ? user.operator === '&' : user?.kind === 'assignment' && user.target === replaced;
  const statement = view.statementOf(replaced);
  if (isLvalue || (statement?.kind === 'declaration' && statement.storage !== 'automatic')) return [];
  const draft = new Draft(view).include('string.h');
  return draft.replace(replaced, draft.call('strerror', index)).finish({ title: 'Call strerror', safe: !guarded });
}

function guardedLookUp(view: FunctionView, { condition, whenTrue, whenFalse }: Conditional): Subscript | undefined {
  const [lookUp, fallback] = whenTrue?.kind === 'string' ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
  if (lookUp?.kind !== 'subscript' || !TABLE.test(view.textOf(lookUp.object)) || fallback.kind !== 'string')
    return undefined;
  const names = descendantsOf(condition).flatMap((node) => (node.kind === 'name' ? [node.name] : []));
  const isOfRange = names.every((name) => TABLE_SIZE.test(name) || name === view.textOf(lookUp.index));
  return isOfRange && names.some((name) => TABLE_SIZE.test(name)) && isRepeatable(condition) ? lookUp : undefined;
}
