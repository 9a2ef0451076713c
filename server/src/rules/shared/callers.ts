import type { ProjectFunction } from '../../flow/scope';
import type { FunctionContext } from '../rule';

/** The functions that name `callee` and mean it, rather than a namesake. */
export function callersOf(context: FunctionContext, callee: ProjectFunction): ProjectFunction[] {
  return [...context.mentionersOf(callee)].filter(({ scope }) => {
    const resolved = scope.callee(callee.name);
    return resolved.kind === 'project' && resolved.definitions.includes(callee);
  });
}
