import { type Contract, hasRole, hasTrait, type Role } from '../../contracts/contract';
import { flowsOf, type FunctionFlow } from '../function-flow';
import { uncast } from '../graph/instructions';
import { argumentInRole, isAboutTheProgram } from '../queries';
import { callsStated, type ProjectFunction, type Scope } from '../scope';
import type { Summaries } from './summaries';

/** How many functions are looked at behind one call, nearest first. */
const MAX_REACH = 300;
/** What prints from further away than this is a library's logging or debugging, not the program's output. */
const MAX_WRITER_DISTANCE = 3;

/** What a function does with stdout, itself or through the functions that it calls. */
export interface StdoutReach {
  readonly writes: boolean;
  /** The functions that check a flush or close of stdout. */
  readonly verifiers: readonly ProjectFunction[];
  readonly readsErrorFlag: boolean;
  /** Its work lies elsewhere, so its stdout is a log at most. */
  readonly worksElsewhere: boolean;
  /** The functions that are near enough to print the program's results, and that may. */
  readonly printers: readonly ProjectFunction[];
  /** An exit handler is registered that checks stdout, or that cannot be seen. */
  readonly isCheckedAtExit: boolean;
}

const NO_REACH: StdoutReach = {
  writes: false,
  verifiers: [],
  readsErrorFlag: false,
  worksElsewhere: false,
  printers: [],
  isCheckedAtExit: false,
};

export function stdoutReach(scope: Scope, names: readonly string[], summaries: Summaries): StdoutReach {
  const roles = new Set<Role>();
  /** The library's functions, with how many of the project's stand before the nearest call of each. */
  const called = new Map<Contract, number>();
  const verifiers: ProjectFunction[] = [];
  const printers: ProjectFunction[] = [];
  const handlers: StdoutReach[] = [];
  /** With how many calls away each is. */
  const reached = new Map<ProjectFunction, number>();
  const follow = (from: Scope, calleeName: string, distance: number): void => {
    const callee = from.callee(calleeName);
    if (callee.kind === 'stated' && !called.has(callee.contract)) called.set(callee.contract, distance - 1);
    if (callee.kind !== 'project' || isAboutTheProgram(calleeName)) return;
    for (const definition of callee.definitions)
      if (reached.size < MAX_REACH && definition.name !== 'main' && !reached.has(definition))
        reached.set(definition, distance);
  };
  for (const name of names) follow(scope, name, 1);
  for (const [definition, distance] of reached) {
    const mayPrintResults = distance <= MAX_WRITER_DISTANCE && (distance === 1 || !definition.signature.isVariadic);
    const own = ownRoles(definition, mayPrintResults && !roles.has('write'), summaries);
    for (const role of own) if (role !== 'write' || mayPrintResults) roles.add(role);
    if (mayPrintResults && mayUseStdout(definition)) printers.push(definition);
    if (own.includes('verify')) verifiers.push(definition);
    if (callsStated(definition, (contract) => hasRole(contract, 'atexit')))
      handlers.push(...flowsOf(definition, summaries).flatMap((flow) => exitHandlersOf(flow, summaries, true)));
    // What a function prints on its way to a failing exit is no result that could be lost.
    if (!summaries.survey.mayNeverReturn(definition) || summaries.general(definition).exitStatus?.has(0) !== false)
      for (const call of definition.mentions.calls) follow(definition.scope, call.name, distance + 1);
  }
  const near = [...called].flatMap(([contract, distance]) => (distance < MAX_WRITER_DISTANCE ? [contract] : []));
  return {
    writes: roles.has('write'),
    verifiers,
    readsErrorFlag: roles.has('ferror'),
    worksElsewhere: [...called.keys()].some((contract) => hasTrait(contract, 'serves')) || near.some(launchesOrPatches),
    printers,
    isCheckedAtExit: handlers.some(checksAtExit),
  };
}

function launchesOrPatches(contract: Contract): boolean {
  return hasTrait(contract, 'execs') || hasRole(contract, 'sync') || contract.name.startsWith('pwrite');
}

function mayUseStdout(definition: ProjectFunction): boolean {
  return definition.mentions.words.has('stdout') || callsStated(definition, ({ stream }) => stream?.name === 'stdout');
}

export function checksAtExit({ verifiers, isCheckedAtExit }: StdoutReach): boolean {
  return isCheckedAtExit || verifiers.length > 0;
}

/** What each exit handler that the function registers does with stdout. */
export function exitHandlersOf(
  { trace, definition }: FunctionFlow,
  summaries: Summaries,
  isBehindHelper = false,
): StdoutReach[] {
  return trace.events('call').flatMap((call): StdoutReach[] => {
    const operand = argumentInRole(call, 'atexit')?.operand;
    if (!operand) return [];
    const handler = uncast(operand.kind === 'address' ? operand.operand : operand);
    const name = handler.kind === 'place' && !handler.parent ? handler.root.name : '';
    const callee = definition.scope.callee(name);
    if (callee.kind !== 'project') return [{ ...NO_REACH, readsErrorFlag: true, isCheckedAtExit: true }];
    if (!isBehindHelper) return [stdoutReach(definition.scope, [name], summaries)];
    // Behind a helper only the handler itself is looked at, which keeps the search from recursing.
    const verifiers = callee.definitions.filter((inner) => ownRoles(inner, false, summaries).includes('verify'));
    return [{ ...NO_REACH, verifiers, readsErrorFlag: true }];
  });
}

function ownRoles(definition: ProjectFunction, looksForWrites: boolean, summaries: Summaries): readonly Role[] {
  const { mentions, scope } = definition;
  const implicit = mentions.calls.flatMap(({ name }) => {
    const callee = scope.callee(name);
    return callee.kind === 'stated' && callee.contract.stream?.name === 'stdout' ? callee.contract.stream.roles : [];
  });
  const namesStdout = mentions.words.has('stdout');
  const mayVerify = implicit.includes('verify') || (namesStdout && summaries.survey.mayFinishStream(definition));
  const mayWrite = looksForWrites && (namesStdout || implicit.length > 0);
  if (!mayVerify && !mayWrite) return [];
  const { origin, stream } = summaries.general(definition);
  // A function that cannot be read is taken to be correct.
  return origin === 'unknown' && mayVerify ? ['verify', 'ferror'] : (stream?.roles ?? []);
}
