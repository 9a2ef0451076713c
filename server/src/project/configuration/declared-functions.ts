import { type Contract, type ResultKind, resultOfKind, type Role } from '../../contracts/contract';
import { libraryContract } from '../../contracts/library';
import type { Trait } from '../../contracts/traits';
import type { DeclaredFunctions } from '../index/program';
import type { Declaration } from './schema';

/** The public words are frozen and the engine's are not, so they meet only in this file. */
const RESULT_KINDS: Record<NonNullable<Declaration['result']>, ResultKind> = {
  'zero-or-minus-one': 'status',
  'zero-or-code': 'nonzero',
  'zero-or-errno': 'error-number',
  'count-or-minus-one': 'count',
  'count-or-negative': 'negative',
  'descriptor-or-minus-one': 'descriptor',
  'pointer-or-null': 'pointer',
  'true-or-false': 'zero',
};

/** Of an argument that a declaration does not describe, anything may become. */
const UNDESCRIBED: readonly Role[] = ['keep', 'modify'];

/** An exact name wins over a pattern, and a later entry over an earlier one. */
export function declaredFunctions(declarations: readonly Declaration[]): DeclaredFunctions {
  if (declarations.length === 0) return () => undefined;
  const entries = declarations.toReversed().map((declaration) => ({
    declaration,
    included: matcherOf(declaration.names),
    excepted: matcherOf(declaration.except ?? []),
  }));
  const find = (name: string): Contract | undefined => {
    const matches = entries.filter(({ included, excepted }) => included.test(name) && !excepted.test(name));
    const exact = matches.find(({ declaration }) => declaration.names.includes(name));
    // A pattern such as `*_init` is not meant for the C library.
    const entry = exact ?? (matches.length === 0 || libraryContract(name) ? undefined : matches[0]);
    return entry && contractOf(name, entry.declaration);
  };
  const answers = new Map<string, Contract | undefined>();
  return (name) => {
    if (!answers.has(name)) answers.set(name, find(name));
    return answers.get(name);
  };
}

function matcherOf(patterns: readonly string[]): RegExp {
  return new RegExp(`^(?:${patterns.join('|').replaceAll('$', '\\$').replace(/\*+/g, '.*')})$`);
}

function contractOf(name: string, declaration: Declaration): Contract {
  const { result, readsErrno = false, logs = readsErrno, returns = result && 'always' } = declaration;
  return {
    name,
    origin: 'declared',
    result: result && resultOfKind(RESULT_KINDS[result]),
    ...errnoOf(declaration),
    readsErrno: readsErrno ? 'reports' : undefined,
    concern: concernOf(declaration),
    parameters: parametersOf(declaration),
    rest: UNDESCRIBED,
    opens: declaration.opens,
    isBuffered: declaration.buffersWrites,
    leaves: returns === 'never' ? 'jump' : undefined,
    mayLeave: returns === undefined,
    traits: new Set<Trait>(logs ? ['logs'] : []),
  };
}

function errnoOf({ errno, result }: Declaration): Pick<Contract, 'errno' | 'sparesErrno'> {
  switch (errno) {
    case 'set-on-failure':
      return { errno: 'sets' };
    case 'preserved':
      return { errno: 'preserves' };
    case 'overwritten':
      return { errno: result ? 'unset' : 'changes' };
    case undefined:
      return result === 'zero-or-errno' ? { errno: 'unset', sparesErrno: true } : { errno: 'unknown' };
  }
}

function concernOf({ result, mustCheck = true, closesArgument, writesToArgument }: Declaration): Contract['concern'] {
  if (!result || !mustCheck) return undefined;
  if (closesArgument !== undefined) return 'close';
  return writesToArgument === undefined ? 'result' : 'write';
}

function parametersOf({ writesToArgument = 0, closesArgument = 0 }: Declaration): Contract['parameters'] {
  return Array.from({ length: Math.max(writesToArgument, closesArgument) }, (_, index) => {
    const roles: Role[] = [];
    if (index + 1 === writesToArgument) roles.push('write');
    if (index + 1 === closesArgument) roles.push('close');
    return roles.length > 0 ? roles : UNDESCRIBED;
  });
}
