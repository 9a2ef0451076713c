import { type Contract, hasTrait, type Role, type Trait } from '../../contracts/contract';
import { Range } from '../../contracts/range';
import { isVoid } from '../../syntax/ast';
import { judgeErrno } from '../errno-state';
import { isDiagnostic } from '../queries';
import type { ProjectFunction } from '../scope';
import { findOnEveryPath } from '../search';
import type { ExitEvent, Trace } from '../trace';
import { factOf, type Value } from '../values';
import { inferErrno, inferResult } from './infer-result';
import { inferRoles, writesResults } from './infer-roles';

const KEPT: readonly Role[] = ['keep'];

/** Reads a function's contract off its paths. `given` is what was known of its arguments. */
export function inferContract(
  definition: ProjectFunction,
  trace: Trace,
  given: readonly (Value | undefined)[],
): Contract {
  const { name, signature } = definition;
  const exits = trace.events('exit');
  const returns = exits.filter(({ how }) => how === 'return');
  const parameters = signature.parameters.map((_, index) => {
    const fact = factOf(given[index]);
    return fact ? inferRoles(trace, fact.source.key) : KEPT;
  });
  const { errno: errnoOnFailure, ...result } =
    isVoid(signature.returnType) || returns.length === 0 || trace.isBlurred
      ? { errno: undefined }
      : inferResult(trace, returns, signature);
  const effect = trace.isBlurred ? { errno: 'unknown' as const } : inferErrno(returns);
  const stdoutRoles = inferRoles(trace, 'stdout').filter(
    (role) => role !== 'keep' && role !== 'test' && (role !== 'write' || writesResults(trace)),
  );
  const calls = trace.events('call');
  const alwaysLogs = findOnEveryPath([trace.entry], 'next', isDiagnostic) !== undefined;
  return {
    name,
    origin: 'inferred',
    parameters,
    rest: KEPT,
    ...effect,
    ...result,
    ...(errnoOnFailure && {
      errno: errnoOnFailure,
      sparesErrno: effect.errno !== 'changes' && effect.sparesErrno !== false,
    }),
    ...(returns.length === 0 && leaving(exits)),
    readsErrno: readsCallersErrno(trace),
    stream: stdoutRoles.length > 0 ? { name: 'stdout', roles: stdoutRoles } : undefined,
    isBuffered: calls.some(({ contract }) => contract.isBuffered === true),
    mayLeave: exits.length > returns.length || calls.some(({ contract }) => contract.mayLeave === true),
    traits: new Set<Trait>([
      ...(alwaysLogs ? (['logs'] as const) : []),
      ...(returns.some(returnsFork) ? (['forks'] as const) : []),
    ]),
  };
}

function returnsFork({ value }: ExitEvent): boolean {
  const contract = factOf(value)?.contract;
  return contract !== undefined && hasTrait(contract, 'forks');
}

function leaving(exits: readonly ExitEvent[]): Pick<Contract, 'leaves' | 'exitStatus'> {
  const leaves =
    (['exit', 'quit', 'jump'] as const).find((way) => exits.some(({ how }) => how === way)) ??
    (exits.length > 0 ? 'abort' : 'jump');
  return {
    leaves,
    exitStatus: exits.length > 0 ? exits.reduce((all, { range }) => all.union(range), Range.EMPTY) : Range.ANY,
  };
}

/** Reading it to save and restore it does not count, and a function that reads errno about failures of its own means those. */
function readsCallersErrno(trace: Trace): Contract['readsErrno'] {
  const reads = trace.events('errno');
  if (reads.some(({ value }) => judgeErrno(value.errno).kind === 'failure')) return undefined;
  const inherited = reads.filter(({ value }) => judgeErrno(value.errno).kind === 'inherited');
  if (inherited.some(({ purpose }) => purpose === 'report')) return expandsFormat(trace) ? undefined : 'reports';
  return inherited.some(({ purpose }) => purpose !== 'store') ? 'tests' : undefined;
}

/** A helper that looks for `%m` in its message prints errno only for the callers that ask. */
function expandsFormat(trace: Trace): boolean {
  return trace
    .events('call')
    .some(({ site }) =>
      site.arguments.some((operand) => operand.kind === 'text' && operand.text === '%m' && site.name === 'strstr'),
    );
}
