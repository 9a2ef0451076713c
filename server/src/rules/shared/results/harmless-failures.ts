import { hasRole, hasTrait } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import {
  type CallSite,
  type FlowGraph,
  type Instruction,
  isPrivate,
  type Operand,
  type Place,
  someOperand,
  uncast,
} from '../../../flow/graph/instructions';
import { exactValue } from '../../../flow/graph/operands';
import { actsOn, argumentInRole, factInRole } from '../../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../../flow/search';
import type { CallEvent, TraceEvent } from '../../../flow/trace';
import { factOf } from '../../../flow/values';
import type { FunctionContext } from '../../rule';
import type { SiteRuns } from '../sites';

/** Whether a call whose result is lost is one that cannot fail there, or whose failure the code is ready for. */
export function isHarmlessToLose({ flow, customs }: FunctionContext, { site, contract, runs }: SiteRuns): boolean {
  if (contract.opens) return site.arguments.some((operand) => operand.kind === 'text' && operand.text === '/dev/null');
  if (hasTrait(contract, 'seeks'))
    return runs.every(
      (seek) => isSureSeek(seek) || seeksInRegularFile(flow, seek) || (isToKnownOffset(seek) && customs.isLenient),
    );
  if (hasSentinel(flow, site)) return true;
  if (hasRole(contract, 'out') && runs.every(fillsZeroedOutput)) return true;
  if (hasRole(contract, 'read'))
    return onlySkipsInput(site) || (contract.result?.kind === 'count' && drainsWakeUp(flow, site));
  if (hasTrait(contract, 'sets-owner')) return runs.every(isReadBack);
  // A process that fails to become root is the safer for it.
  if (hasTrait(contract, 'sets-id'))
    return exactValue(site.arguments[0]) === 0 || swapsOwnIds(flow, site) || runs.every(isIdAskedNext);
  return hasTrait(contract, 'renames') && runs.every(disposesOfSourceNext);
}

/** A read only takes a signal if nothing looks at its buffer, or, where that cannot be told, if it was waited for. */
function drainsWakeUp({ graph, trace }: FunctionFlow, read: CallSite): boolean {
  const [, buffer] = read.arguments;
  const place = buffer && uncast(buffer.kind === 'address' ? buffer.operand : buffer);
  if (place?.kind === 'place' && place.root.storage === 'local' && isOwnStorage(buffer, place))
    return !isReadAnywhere(graph, read, place);
  const isUsed = graph.calls.some(
    ({ name, arguments: given }) => name !== read.name && given.some(({ key }) => key === buffer?.key),
  );
  return !isUsed && trace.events('call').some(({ contract }) => hasTrait(contract, 'waits-for-descriptors'));
}

/** A local pointer may lead to memory that others read. */
function isOwnStorage(buffer: Operand | undefined, place: Place): boolean {
  return isPrivate(place) && (buffer?.kind === 'address' || place.root.type?.isArray === true);
}

function isReadAnywhere({ blocks }: FlowGraph, read: CallSite, place: Place): boolean {
  const reads = (operand: Operand | undefined): boolean =>
    someOperand(operand, (inner) => inner.kind === 'place' && inner.root === place.root);
  const isGivenBuffer = ({ name, arguments: given }: CallSite): boolean => name !== read.name && given.some(reads);
  return blocks.some(
    ({ instructions, terminator }) =>
      instructions.some((step) =>
        step.kind === 'call' ? isGivenBuffer(step) : step.kind === 'assign' && reads(step.value),
      ) ||
      (terminator.kind === 'branch'
        ? reads(terminator.left) || reads(terminator.right)
        : terminator.kind === 'return' && reads(terminator.value)),
  );
}

/** `fscanf(in, "%*[^\n]")` fills nothing. */
function onlySkipsInput({ arguments: given }: CallSite): boolean {
  const format = given.at(-1);
  return format?.kind === 'text' && format.text.includes('%*');
}

/** `chown(path, ...); if (stat(path, &info) < 0 ...` looks at what came of it. */
function isReadBack({ site, next: [next] }: CallEvent): boolean {
  return (
    next?.kind === 'call' && hasRole(next.contract, 'out') && next.site.arguments[0]?.key === site.arguments[0]?.key
  );
}

/** Whether an output was given a value that stands for "none": -1 or NULL, or a field set just before the call. */
export function hasSentinel({ graph }: FunctionFlow, site: CallSite): boolean {
  const outputs = site.arguments.flatMap((given) =>
    given.kind === 'address' && given.operand.kind === 'place'
      ? [given.operand]
      : given.kind === 'place' && given.root.type?.isArray === true
        ? [given]
        : [],
  );
  const steps = graph.blocks.find(({ instructions }) => instructions.includes(site))?.instructions ?? [];
  const before = steps.slice(0, steps.indexOf(site));
  // What `asprintf` leaves in its pointer after a failure is not defined.
  const isKeptOnFailure = site.name?.includes('printf') !== true;
  return outputs.some(({ root }) => {
    const setsField = (step: Instruction): boolean =>
      step.kind === 'assign' && step.target.kind === 'place' && step.target.parent?.key === root.key;
    const setsNone = (step: Instruction): boolean =>
      step.kind === 'assign' &&
      step.target.key === root.key &&
      step.node.start < site.node.start &&
      (step.value?.key === 'NULL' || (exactValue(step.value) ?? 0) < 0);
    return (
      before.some(setsField) ||
      (isKeptOnFailure && graph.blocks.some(({ instructions }) => instructions.some(setsNone)))
    );
  });
}

function isIdAskedNext({ next: [next] }: CallEvent): boolean {
  return (
    next?.kind === 'call' && /^gete?[ug]id$/.test(next.contract.name) && next.site.use === 'kept' && !next.site.holder
  );
}

/** Any process may exchange its real and its effective id. */
function swapsOwnIds({ graph }: FunctionFlow, { arguments: ids }: CallSite): boolean {
  const getters = ids.map(({ key }) => graph.calls.find(({ holder }) => holder?.key === key)?.name);
  return /^gete([ug])id,get\1id$/.test(getters.sort().join());
}

/** `rename(a, b); unlink(a);` and `rename(a, backup); rename(fresh, a);` are ready for the first move to fail. */
function disposesOfSourceNext({ site, next: [next] }: CallEvent): boolean {
  if (next?.kind !== 'call') return false;
  const isRemoval = hasRole(next.contract, 'path') || /unlink|remove/.test(next.contract.name);
  const position = isRemoval ? 0 : hasTrait(next.contract, 'renames') ? 1 : -1;
  return next.site.arguments[position]?.key === site.arguments[0]?.key;
}

/** `memset(info, 0, size); stat(path, info);` takes the zeros for "not there". */
export function fillsZeroedOutput(call: CallEvent): boolean {
  const output = argumentInRole(call, 'out')?.operand?.key;
  const isGivenOutput = (event: TraceEvent): boolean =>
    event.kind === 'call' && event.site.arguments.some(({ key }) => key === output);
  const zeroes = (event: TraceEvent): boolean => event.kind === 'call' && event.site.name === 'memset';
  return findOnEveryPath([call], 'previous', isGivenOutput)?.every(zeroes) === true;
}

/**
 * Unlike a stream's, a descriptor's seek writes nothing, so it cannot fail in a file that is made or cut to size here.
 */
function seeksInRegularFile({ trace }: FunctionFlow, seek: CallEvent): boolean {
  const file = factInRole(seek, 'handle')?.source;
  if (!file || hasRole(seek.contract, 'flush') || seek.site.arguments[2]?.key === 'SEEK_CUR') return false;
  const isCreated = file.kind === 'call' && file.arguments.some(({ key }) => key.includes('O_CREAT'));
  return (
    isCreated ||
    trace.events('call').some((call) => call.contract.name.includes('truncate') && actsOn(call, file.key, 'handle'))
  );
}

/** A constant, or a position that an object keeps. */
function isToKnownOffset({ site }: CallEvent): boolean {
  const [, offset, whence] = site.arguments.map(uncast);
  const isKnown = offset?.kind === 'place' ? offset.parent !== undefined : (exactValue(offset) ?? -1) >= 0;
  return isKnown && (whence?.key === 'SEEK_SET' || whence?.key === '0');
}

/** A seek to the start, to where the file has been, or to its end just to ask the size, fails only on a pipe. */
function isSureSeek(seek: CallEvent): boolean {
  const [, offset, whence] = seek.arguments;
  const origin = factOf(offset?.value)?.contract;
  if (origin && hasTrait(origin, 'tells')) return true;
  // With the two swapped, `lseek(fd, SEEK_SET, 0)` still goes to the start.
  const distance = offset?.operand?.key === 'SEEK_SET' ? 0 : exactValue(offset?.operand);
  if (distance !== 0) return distance !== undefined && distance < 0 && whence?.operand?.key === 'SEEK_CUR';
  if (whence?.operand?.key !== 'SEEK_END') return true;
  const handle = factInRole(seek, 'handle')?.source.key ?? '';
  const next = findOnSomePath([seek], 'next', (event): event is CallEvent =>
    actsOn(event, handle, 'handle', 'read', 'write'),
  );
  return next !== undefined && hasTrait(next.contract, 'tells');
}
