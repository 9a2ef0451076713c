import type { Contract, Role } from '../../contracts/contract';
import { Range } from '../../contracts/range';

/** What alternative definitions of one function all promise. Where they disagree, nothing is claimed. */
export function agreed(first: Contract, second: Contract): Contract {
  const same = <Key extends keyof Contract>(key: Key): Contract[Key] | undefined =>
    first[key] === second[key] ? first[key] : undefined;
  const isSameResult = first.result?.kind === second.result?.kind;
  const leaves = first.leaves && second.leaves ? (same('leaves') ?? 'jump') : undefined;
  return {
    name: first.name,
    origin: 'inferred',
    result: isSameResult ? first.result : undefined,
    returns: first.returns && second.returns?.union(first.returns),
    errno: same('errno') ?? 'unknown',
    sparesErrno: first.sparesErrno === true || second.sparesErrno === true,
    readsErrno: same('readsErrno'),
    concern: isSameResult ? same('concern') : undefined,
    parameters: first.parameters.map((roles, index) => agreedRoles(roles, second.parameters[index] ?? [])),
    rest: ['keep'],
    opens: same('opens'),
    stream: first.stream &&
      second.stream && { name: 'stdout', roles: agreedRoles(first.stream.roles, second.stream.roles) },
    isBuffered: same('isBuffered'),
    leaves,
    exitStatus: leaves && (first.exitStatus ?? Range.ANY).union(second.exitStatus ?? Range.ANY),
    mayLeave: first.mayLeave === true || second.mayLeave === true,
    traits: new Set([...(first.traits ?? [])].filter((trait) => second.traits?.has(trait))),
  };
}

function agreedRoles(first: readonly Role[], second: readonly Role[]): readonly Role[] {
  const common = first.filter((role) => second.includes(role));
  return common.length === first.length && common.length === second.length ? common : [...common, 'keep'];
}
