import type { Node } from '../syntax/ast';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { FunctionView } from './writing/function-view';

/** Writes an error number by its name. `name` is undefined where platforms disagree on it. */
export function nameErrno(context: EditContext, number: Node, name: string | undefined): Fix[] {
  if (name === undefined || !number.isSpelled) return [];
  return new Draft(FunctionView.of(context))
    .include('errno.h')
    .replace(number, name)
    .finish({ title: `Write ${name}`, safe: true });
}
