import { indexOfRole, type Role } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import { type CallSite, type Operand, uncast } from '../../../flow/graph/instructions';
import { isFailedTest, isRunOf } from '../../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../../flow/search';
import type { CallEvent, TraceEvent } from '../../../flow/trace';
import type { Fact } from '../../../flow/values';
import { isVoid } from '../../../syntax/ast';
import { isDebugOutput } from '../failure-paths';
import { testsOf } from '../sites';
import { isComplaint } from '../wording';

const NOT_A_DISK_FILE = /^\/(?:dev|proc|sys)\//;
const DEVICE = /^(?:\/dev\/|CON(?:OUT\$)?$)|^_PATH_(?:TTY|CONSOLE|DEVNULL)$/;
/** Files that live in memory, and mean nothing after a restart. */
const RUNTIME_FILE_WORD = /pid|(?<!b)lock|stamp|cache/i;
const SPECIAL_FILE_WORD = /proc|sys|group|dev|fifo|pipe|tty|gpio|map|kern|oom/i;

/** Whether what is written to the handle would be missed, and can be lost at its flush, sync or close. */
export function isFileWorthChecking(
  flow: FunctionFlow,
  { source, contract }: Fact,
  write: CallEvent,
  role: Role,
): boolean {
  const isPipe = flow.graph.calls.some(
    ({ holder, name = '' }) => holder?.key === source.key && /fdopen|popen/.test(name),
  );
  if (isPipe || isDebugOutput(flow, source.key) || (role === 'flush' && /log/i.test(source.key))) return false;
  if (source.kind !== 'call' || contract?.origin === 'unknown' || (contract?.origin === 'declared' && !contract.opens))
    return write.contract.isBuffered === true || role === 'sync';
  if ((contract?.opens !== 'stream' && contract?.opens !== 'descriptor') || opensDevice(source)) return false;
  const promisesNothing = isVoid(flow.definition.signature.returnType);
  if (
    contract.opens === 'descriptor' &&
    (!isDiskFile(flow, source) ||
      (role === 'close' &&
        ((promisesNothing && !diesOfFailure(flow, write.site)) || succeedsAfterFailure(flow, write.site))))
  )
    return false;
  const mode = source.arguments[indexOfRole(contract, 'mode')];
  const appends = mode?.kind === 'text' ? mode.text.startsWith('a') : mode?.key.includes('O_APPEND') === true;
  // Who tests a buffered write wants to know, and only the close can tell.
  const isWriteTested = write.contract.isBuffered === true && testsOf(flow.trace, write.site).length > 0;
  if (isWriteTested) return true;
  if (promisesNothing) return !appends && !shrugsOffFailure(flow, source);
  return !shrugsOffFailure(flow, source) || !succeedsAfterFailure(flow, source);
}

/** A function that returns nothing, and writes a pid or lock file. */
export function keepsRuntimeFile({ definition }: FunctionFlow): boolean {
  return isVoid(definition.signature.returnType) && RUNTIME_FILE_WORD.test(definition.name);
}

export function opensDevice({ arguments: [path] }: CallSite): boolean {
  return path !== undefined && DEVICE.test(path.kind === 'text' ? path.text : path.key);
}

/** Whether the function goes on without a word when the file cannot even be opened. */
function shrugsOffFailure({ trace }: FunctionFlow, opener: CallSite): boolean {
  const failures = testsOf(trace, opener).filter(isFailedTest);
  const reacts = (event: TraceEvent): boolean =>
    isComplaint(event) || event.kind === 'errno' || (event.kind === 'exit' && event.how !== 'return');
  return failures.length > 0 && !findOnSomePath(failures, 'next', reacts);
}

/** Whether the function reports success even when this call has failed. */
function succeedsAfterFailure(flow: FunctionFlow, site: CallSite): boolean {
  const failures = testsOf(flow.trace, site).filter(isFailedTest);
  const succeeds = (event: TraceEvent): boolean => event.kind === 'exit' && flow.endingOf(event) === 'success';
  return findOnSomePath(failures, 'next', succeeds, isRunOf(site)) !== undefined;
}

function diesOfFailure({ trace }: FunctionFlow, write: CallSite): boolean {
  const dies = (event: TraceEvent): boolean => event.kind === 'exit' && event.how !== 'return';
  return findOnEveryPath(testsOf(trace, write).filter(isFailedTest), 'next', dies) !== undefined;
}

/** Devices, FIFOs and the kernel's files report errors at the write, and have nothing to lose at the close. */
function isDiskFile({ graph, definition }: FunctionFlow, opener: CallSite): boolean {
  const [path, flags] = opener.arguments;
  const namesSpecialFile = (operand: Operand): boolean => operand.kind === 'text' && NOT_A_DISK_FILE.test(operand.text);
  if (opener.arguments.some(namesSpecialFile) || RUNTIME_FILE_WORD.test(`${definition.name} ${path?.key ?? ''}`))
    return false;
  const creates = opener.arguments.some(({ key }) => key.includes('O_CREAT')) || /creat|te?mp/.test(opener.name ?? '');
  if (creates || graph.calls.some(({ name = '' }) => /truncate|sync/.test(name))) return true;
  // A path that is made up on the spot, and must exist already, is nearly always one of the kernel's.
  const given = path && uncast(path);
  const isCallersPath = given?.kind === 'place' && given.root.storage === 'parameter';
  const hintsAtSpecialFile =
    SPECIAL_FILE_WORD.test(definition.name) || graph.calls.some((site) => site.arguments.some(namesSpecialFile));
  return isCallersPath && flags !== undefined && flags.key.includes('O_TRUNC') && !hintsAtSpecialFile;
}
