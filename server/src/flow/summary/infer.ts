import { type Contract, hasTrait, type Role } from '../../contracts/contract';
import { Range } from '../../contracts/range';
import type { Trait } from '../../contracts/traits';
import { type AnyNode, isVoid } from '../../syntax/ast';
import { descendantsOf } from '../../syntax/walk';
import { judgeErrno } from '../errno-state';
import { isDiagnostic, writesToStderr } from '../queries';
import type { ProjectFunction } from '../scope';
import { findOnEveryPath } from '../search';
import type { ErrnoEvent, ExitEvent, Trace } from '../trace';
import { factOf, type Value } from '../values';
import { inferErrno, inferResult } from './infer-result';
import { inferRoles, writesResults } from './infer-roles';

const ERRNO_IN_NAME = /errno|perr|sys/i;
const LEVEL_NAME = /err|level|verb|quiet|silent|log/i;
/** What holds for a result holds for the function that hands it on. */
const INHERITED_TRAITS: readonly Trait[] = ['forks', 'tells'];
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
      : inferResult(trace, returns, definition);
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
    readsErrno: readsCallersErrno(definition, trace),
    stream: stdoutRoles.length > 0 ? { name: 'stdout', roles: stdoutRoles } : undefined,
    isBuffered: calls.some((call) => call.contract.isBuffered === true && !writesToStderr(call)),
    mayLeave: exits.length > returns.length || calls.some(({ contract }) => contract.mayLeave === true),
    traits: new Set<Trait>([
      ...(alwaysLogs ? (['logs'] as const) : []),
      ...(definition.mentions.restoresErrno && calls.length === 0 ? (['assigns-errno'] as const) : []),
      ...INHERITED_TRAITS.filter((trait) => returns.some((exit) => returnsResultWith(exit, trait))),
    ]),
  };
}

function returnsResultWith({ value }: ExitEvent, trait: Trait): boolean {
  const contract = factOf(value)?.contract;
  return contract !== undefined && hasTrait(contract, trait);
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

/**
 * Reading it to save and restore it does not count, and a function that reads errno about failures of its own means
 * those.
 */
function readsCallersErrno(definition: ProjectFunction, trace: Trace): Contract['readsErrno'] {
  const reads = trace.events('errno');
  if (reads.some(({ value }) => judgeErrno(value.errno).kind === 'failure')) return undefined;
  const inherited = reads.filter(({ value }) => judgeErrno(value.errno).kind === 'inherited');
  const reports = inherited.filter(({ purpose }) => purpose === 'report');
  if (reports.length > 0) return reports.some((read) => isRoutine(definition, read)) ? 'reports' : undefined;
  return inherited.some(({ purpose }) => purpose !== 'store') ? 'tests' : undefined;
}

/**
 * A report that waits for anything but a level or a flag, as for a `%m` in the message, is not one that callers rely
 * on.
 */
function isRoutine({ name, signature }: ProjectFunction, { reader }: ErrnoEvent): boolean {
  const isSwitch = (node: AnyNode): boolean =>
    node.kind === 'name' &&
    (LEVEL_NAME.test(node.name) ||
      signature.parameters.some((parameter) => parameter.name === node.name && parameter.type.pointers === 0));
  for (let guard = reader?.guard; guard; guard = guard.outer)
    if (!descendantsOf(guard.condition).some(isSwitch)) return ERRNO_IN_NAME.test(name);
  return true;
}
