import { type Contract, hasRole, hasTrait, indexOfRole, isStated, type Role, rolesAt } from '../contracts/contract';
import { Range } from '../contracts/range';
import { isUpperCaseName } from '../syntax/words';
import { noteLossToRerun } from './assignments';
import { errnoAfterCall, freshErrno, UNKNOWN_ERRNO } from './errno-state';
import { leaves, recordExit } from './exits';
import { type CallSite, type Operand, type Place, uncast } from './graph/instructions';
import { placeOf } from './graph/operands';
import type { Path } from './path';
import { type Argument, passedInRole } from './trace';
import { type Fact, factOf, hasFailed, newFact, numberValue, rangeOf, readErrno, UNKNOWN, type Value } from './values';

/** Gives the contract that holds for a call with these arguments. */
export type ContractLookup = (site: CallSite, values: readonly Value[]) => Contract;

const HANDLE_ROLES: ReadonlySet<Role> = new Set([
  'handle',
  'read',
  'write',
  'flush',
  'sync',
  'close',
  'ferror',
  'feof',
  'verify',
]);

const FATAL_CALLBACK = /err|fatal|die|panic|abort/i;

export function isHandleRole(role: Role): boolean {
  return HANDLE_ROLES.has(role);
}

/** Runs a call. False if the path ends in it. */
export function runCall(path: Path, site: CallSite, contractOf: ContractLookup, tracksErrno: boolean): boolean {
  const { state } = path;
  if (site.callee) path.evaluate(site.callee);
  const values = site.arguments.map((operand) => path.evaluateWhole(operand));
  const contract = contractOf(site, values);
  const passed = site.arguments.map((operand, index): Argument => {
    const roles = rolesAt(contract, index);
    const value = values[index] ?? UNKNOWN;
    return {
      operand,
      roles,
      value: roles.some(isHandleRole) || roles.includes('adopt') ? asHandle(path, operand, value) : value,
    };
  });
  if (contract.stream)
    passed.push({ operand: undefined, roles: contract.stream.roles, value: path.standardStream(contract.stream.name) });

  noteErrnoReads(path, site, contract, passed);
  for (const argument of passed) noteUse(path, site, argument);
  path.record({ kind: 'call', site, contract, arguments: passed, errno: state.errno });
  if (leaves(path, site, contract, passed)) return false;
  // The path goes on with the failure of an exec. Its success is an end of its own.
  if (hasTrait(contract, 'execs')) recordExit(path.fork(), 'jump', site.node, undefined, Range.ANY);

  for (const argument of passed) applyRoles(path, site, contract, argument);
  if (site.use === 'kept') noteStreamAsked(path, passed);
  if (contract.origin !== 'library') forgetWhatCalleeCanReach(path, site, contract);
  if (contract.mayLeave === true) state.updateWhere(isUnexcusedFailure, { isExcused: true });
  if (mayBeFatalCallback(site)) state.updateWhere(({ closedBy }) => closedBy !== undefined, { closedBy: undefined });

  if (tracksErrno && maySetErrnoOnRequest(site, contract, values))
    state.errno = passed.length === 1 && rangeOf(values[0] ?? UNKNOWN).exact === 0 ? freshErrno('zero') : UNKNOWN_ERRNO;

  if (contract.opens) noteLossToRerun(path, site);
  state.retire(site);
  const fact = resultFact(site, contract, passed);
  if (tracksErrno && !site.isTracing)
    state.errno = errnoAfterCall(state.errno, site, contract, fact, (earlier) => isKept(path, earlier));
  bindResult(path, site, contract, fact, passed);
  return true;
}

/** `set_errno(0)` out of sight, or a helper that assigns errno and is given nothing but a copy of it. */
function maySetErrnoOnRequest({ use }: CallSite, contract: Contract, values: readonly Value[]): boolean {
  if (use !== 'discarded') return false;
  if (contract.origin === 'unknown') return /errno/i.test(contract.name);
  return (
    contract.errno === 'unknown' &&
    values.length === 1 &&
    (values[0]?.kind === 'errno' || hasTrait(contract, 'assigns-errno'))
  );
}

/** `feof` and `ferror` stand in for a test of the reads from their stream. */
function noteStreamAsked({ state }: Path, passed: readonly Argument[]): void {
  const [asked] = passed;
  if (!asked?.operand || !(asked.roles.includes('feof') || asked.roles.includes('ferror'))) return;
  const { key } = asked.operand;
  const isReadFromIt = ({ source, contract }: Fact): boolean =>
    source.kind === 'call' && contract !== undefined && source.arguments[indexOfRole(contract, 'read')]?.key === key;
  state.updateWhere(isReadFromIt, { isExcused: true });
}

function isUnexcusedFailure(fact: Fact): boolean {
  return !fact.isExcused && hasFailed(fact);
}

/** `context->error(...)` often does not return, so what follows it may never run. */
function mayBeFatalCallback({ node: { callee }, use }: CallSite): boolean {
  return use === 'discarded' && callee.kind === 'member' && FATAL_CALLBACK.test(callee.field);
}

function isKept(path: Path, site: CallSite): boolean {
  return path.state
    .holdersOf(site)
    .some(({ holder }) => holder.kind === 'place' && holder.root.storage !== 'temporary');
}

/** Starts to follow a handle that is first met in a variable or field. */
function asHandle(path: Path, operand: Operand, value: Value): Value {
  const place = uncast(operand);
  if (value.kind !== 'number' || value.range.exact !== undefined || place.kind !== 'place') return value;
  if (place.root.storage === 'temporary' || place.root.isAliased === true) return value;
  const handle: Value = { kind: 'followed', fact: newFact({ kind: 'held', key: place.key }, value.range) };
  path.state.set(place, handle);
  return handle;
}

function noteErrnoReads(path: Path, site: CallSite, contract: Contract, passed: readonly Argument[]): void {
  if (contract.readsErrno !== undefined || passed.some((argument) => printsErrno(argument, contract))) {
    const purpose = contract.readsErrno === 'tests' ? 'store' : 'report';
    path.noteErrno(readErrno(path.state.errno, site.node), site.node, { purpose, reader: site });
  }
  for (const { operand, value, roles } of passed) {
    if (!operand || value.kind !== 'errno') continue;
    const isInMessage = contract.origin !== 'library' && passed.some((other) => other.operand?.kind === 'text');
    const purpose = isInMessage || roles.includes('errnum') || roles.includes('text') ? 'report' : 'store';
    path.noteErrno(value, operand.node, { purpose, reader: site });
  }
}

/** Where the callee is not known to take a printf format, `%m` counts only in the place where a reason goes. */
function printsErrno({ operand, roles }: Argument, contract: Contract): boolean {
  if (operand?.kind !== 'text') return false;
  if (roles.includes('format')) return /(?<!%)(?:%%)*%m/.test(operand.text);
  return contract.origin !== 'library' && /(?:: |\(| - )%m(?![-/\w])/.test(operand.text);
}

function noteUse(path: Path, site: CallSite, { operand, value, roles }: Argument): void {
  if (!operand || roles.includes('test')) return;
  if (roles.includes('in') || roles.includes('out') || uncast(operand).kind === 'address')
    path.use(path.basePointer(operand), 'pointer', operand.node, site);
  // Closing -1 is harmless, and flushing NULL flushes everything.
  else if (roles.some((role) => isHandleRole(role) && role !== 'close' && role !== 'flush' && role !== 'verify'))
    path.use(value, 'handle', operand.node, site);
  else if (roles.includes('size') || roles.includes('count'))
    path.use(path.basePointer(operand), 'number', operand.node, site);
}

function applyRoles(path: Path, site: CallSite, contract: Contract, { operand, value, roles }: Argument): void {
  const fact = factOf(value);
  const inner = operand && uncast(operand);
  if (fact && roles.includes('close')) {
    if (fact.source.kind === 'standard' && inner?.kind === 'place')
      path.state.set(
        placeOf(inner.node, { key: `::${fact.source.key}`, name: fact.source.key, storage: 'global' }),
        value,
      );
    path.change(fact, { isOwned: false, closedBy: site });
    path.state.updateWhere(({ adoptedBy }) => adoptedBy === fact.source, { closedBy: site });
  }
  // `dup2` reopens its target, and code that is handed a closed standard stream to keep is there to do the same.
  if (fact?.closedBy && roles.includes('keep') && (fact.source.kind === 'standard' || hasTrait(contract, 'copies')))
    path.change(fact, { closedBy: undefined });
  if (fact && roles.includes('adopt')) path.change(fact, { adoptedBy: site });
  const isOnlyLent = value.kind === 'followed' && value.isAlias === true && fact?.isOwned === true;
  if (roles.includes('adopt') || (roles.includes('keep') && !isOnlyLent)) path.escape(value, true);
  // A descriptor's number in a string is on its way to another process.
  else if (fact?.isOwned && roles.length === 0 && hasRole(contract, 'format')) path.escape(value, false);
  // What a predicate such as `is_valid(fd)` answers is not followed, so neither is whether the handle is open.
  else if (fact && roles.includes('test') && !roles.includes('close'))
    path.change(fact, { isExcused: true, isOwned: fact.isOwned && site.use === 'discarded' });
  if (inner?.kind === 'address' && inner.operand.kind === 'place') {
    path.escape(path.state.get(inner.operand.key), true);
    if (!isStated(contract)) path.escape(path.basePointer(inner), true);
    path.state.forget(inner.operand);
  } else if (inner?.kind === 'place' && !fact && path.state.get(inner.key)?.kind === 'output') path.state.forget(inner);
  else if (inner?.kind === 'place' && (roles.includes('modify') || roles.includes('out')))
    path.state.forgetTargetsOf(inner);
}

/** A test of a global or a field still holds after a call, as code that tests it twice assumes; the rest does not. */
function forgetWhatCalleeCanReach(path: Path, site: CallSite, contract: Contract): void {
  if (path.state.bindings.length === 0) return;
  const mayBeMacro =
    contract.origin === 'unknown' && site.name !== undefined && (isUpperCaseName(site.name) || /each/i.test(site.name));
  const given = site.arguments.map(uncast).filter((operand): operand is Place => operand.kind === 'place');
  // The callee may test a global copy of a result, and a local copy is then tested too.
  for (const { holder, value } of site.use === 'argument' ? [] : path.state.bindings)
    if (
      holder.kind === 'place' &&
      holder.root.storage === 'global' &&
      value.kind === 'followed' &&
      value.fact.contract?.concern === 'alloc'
    )
      path.change(value.fact, { isExcused: true });
  path.state.forgetWhere((place, value) => {
    if (mayBeMacro && given.some(({ key }) => key === place.key)) return true;
    if (value.kind === 'number' && value.isLearned === true) return false;
    if (value.kind === 'followed' && value.fact.source.kind === 'standard' && value.fact.closedBy) return false;
    const isFreshResult = value.kind === 'followed' && value.fact.source.kind === 'call' && !value.fact.isTested;
    // A call that only works out an argument is not there to test a global.
    if (place.root.storage === 'global') return !isFreshResult || site.use !== 'argument';
    return (
      place.parent !== undefined &&
      ((place.isIndirect === true && !isFreshResult) || given.some(({ root }) => root === place.root))
    );
  });
}

function resultFact(site: CallSite, contract: Contract, passed: readonly Argument[]): Fact {
  const { result } = contract;
  if (result && hasTrait(contract, 'execs')) return newFact(site, result.failure, contract);
  const fact = newFact(site, contract.returns ?? (result ? result.success.union(result.failure) : Range.ANY), contract);
  // A stream made from a descriptor is ours, and is a file, only if the descriptor was.
  const adopted = passedInRole(passed, contract, 'adopt');
  if (!adopted) return fact;
  const { isOwned = false, contract: opener } = factOf(adopted.value) ?? {};
  const isFile = opener?.opens === 'descriptor' || contract.opens !== 'stream';
  return { ...fact, isOwned, contract: isFile ? contract : { ...contract, opens: 'pipe' } };
}

function bindResult(path: Path, site: CallSite, contract: Contract, fact: Fact, passed: readonly Argument[]): void {
  const { state } = path;
  state.forget(site.result);
  const output = passedInRole(passed, contract, 'out')?.operand;
  const filled = output && outputPlace(uncast(output));
  if (filled && site.use !== 'voided') state.set(filled, { kind: 'output', fact });
  if (site.use === 'discarded' || site.use === 'voided') return;
  const aliased = passedInRole(passed, contract, 'alias');
  if (aliased)
    state.set(site.result, aliased.value.kind === 'followed' ? { ...aliased.value, isAlias: true } : aliased.value);
  else if (contract.result || hasTrait(contract, 'errno-text') || contract.errno !== 'preserves' || !isStated(contract))
    state.set(site.result, { kind: 'followed', fact });
  else if (contract.returns) state.set(site.result, numberValue(contract.returns));
}

/** The local variable that an output argument points to, unless it was given a value to fall back on. */
function outputPlace(operand: Operand): Place | undefined {
  const place = operand.kind === 'address' ? operand.operand : operand;
  if (place.kind !== 'place' || place.parent || place.root.storage !== 'local' || place.root.isAliased === true)
    return undefined;
  const isWhole = operand.kind === 'address' || place.root.type?.isArray === true;
  return isWhole && !place.root.declarator?.initializer ? place : undefined;
}
