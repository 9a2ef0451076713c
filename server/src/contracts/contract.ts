import { Range } from './range';
import type { Trait } from './traits';

/** The ways in which C functions tell failure from success. */
export const RESULT_KINDS = {
  status: { success: Range.ZERO, failure: Range.MINUS_ONE, text: '0, or -1 on failure' },
  descriptor: {
    success: Range.NON_NEGATIVE,
    failure: Range.MINUS_ONE,
    text: 'a descriptor (0 is one), or -1 on failure',
  },
  count: { success: Range.NON_NEGATIVE, failure: Range.MINUS_ONE, text: '0 or more, or -1 on failure' },
  negative: {
    success: Range.NON_NEGATIVE,
    failure: Range.NEGATIVE,
    text: '0 or more, or a negative number on failure',
  },
  pointer: { success: Range.POSITIVE, failure: Range.ZERO, text: 'a pointer, or NULL on failure' },
  address: {
    success: Range.POSITIVE,
    failure: Range.MINUS_ONE,
    text: 'an address, or -1 cast to its type on failure, never NULL',
  },
  handler: {
    success: Range.NON_NEGATIVE,
    failure: Range.MINUS_ONE,
    text: 'the earlier handler, or SIG_ERR on failure',
  },
  character: { success: Range.NON_NEGATIVE, failure: Range.MINUS_ONE, text: '0 or more, or EOF on failure' },
  items: {
    success: Range.POSITIVE,
    failure: Range.ZERO,
    text: 'the number of items done, fewer than asked for on failure',
  },
  'error-number': { success: Range.ZERO, failure: Range.POSITIVE, text: '0, or a positive error number on failure' },
  nonzero: { success: Range.ZERO, failure: Range.NON_ZERO, text: '0, or a non-zero code on failure' },
  zero: { success: Range.NON_ZERO, failure: Range.ZERO, text: 'non-zero, or 0 on failure' },
  'any-or-minus-one': {
    success: Range.ANY.without(Range.MINUS_ONE),
    failure: Range.MINUS_ONE,
    text: '-1 on failure, but any number, -1 too, may be a valid result',
  },
  any: { success: Range.ANY, failure: Range.EMPTY, text: 'a value that cannot tell failure from success' },
} as const;

export type ResultKind = keyof typeof RESULT_KINDS;

export interface ResultContract {
  readonly kind: ResultKind;
  readonly success: Range;
  readonly failure: Range;
}

/** What a function does with an argument. One with no role is only looked at. */
export const ROLES = {
  in: 'a pointer that must be valid',
  out: 'a pointer to what is filled in only on success',
  size: 'a size or an offset',
  count: 'the number of bytes or items asked for',
  format: 'a printf format',
  text: 'text that is printed',
  handle: 'a stream, descriptor or process that must be valid',
  read: 'a handle that is read',
  write: 'a handle that is written',
  flush: 'a stream that is flushed',
  sync: 'a descriptor that is synced',
  close: 'a handle that is closed',
  ferror: 'a stream whose error flag is read',
  feof: 'a stream whose end-of-file flag is read',
  verify: 'a handle whose flush, sync or close is checked here',
  adopt: 'a handle that the result takes over',
  alias: 'a handle that the result is another name for',
  keep: 'a value that is stored or passed on',
  test: 'a value that is tested',
  free: 'memory that is freed',
  modify: 'memory that is written to',
  path: 'the name of a file that is removed',
  mode: 'the mode or flags of an open',
  errnum: 'an error number',
  status: 'an exit status',
  handler: 'a signal handler',
  atexit: 'a function to run at exit',
} as const;

export type Role = keyof typeof ROLES;

export type ErrnoBehaviour =
  /** Set on failure. */
  | 'sets'
  /** Set on failure, and the only sure sign of one: it must be zeroed first. */
  | 'signals'
  /** The result carries the error; errno says nothing. */
  | 'unset'
  /** It may be changed, and means nothing afterwards. */
  | 'changes'
  | 'preserves'
  | 'unknown';

export type HandleKind = 'stream' | 'descriptor' | 'directory' | 'pipe' | 'socket' | 'temporary';

/** How a function fails, and what it does to errno and to handles. Library, declared and inferred ones are alike. */
export interface Contract {
  readonly name: string;
  readonly origin: 'library' | 'declared' | 'inferred' | 'unknown';
  readonly header?: string;
  readonly result?: ResultContract;
  /** Every value that it can return, where that says more than `result`. */
  readonly returns?: Range;
  readonly errno: ErrnoBehaviour;
  /** It leaves errno alone in practice, whatever it may do on a rare failure: `malloc`, `snprintf`. */
  readonly sparesErrno?: boolean;
  /** It reports or tests the errno of its caller. */
  readonly readsErrno?: 'reports' | 'tests';
  /** What an ignored failure costs. `use` matters only once the result is used. Undefined for best-effort calls. */
  readonly concern?: 'result' | 'use' | 'alloc' | 'write' | 'close';
  /** Roles by position. */
  readonly parameters: readonly (readonly Role[])[];
  /** The roles of arguments past the end of `parameters`. */
  readonly rest?: readonly Role[];
  readonly opens?: HandleKind;
  /** The standard stream that it uses without being given one. */
  readonly stream?: { readonly name: 'stdout' | 'stderr' | 'stdin'; readonly roles: readonly Role[] };
  /** Its writes go through stdio's buffer, so a failure may show only at the flush. */
  readonly isBuffered?: boolean;
  /** `exit` runs handlers and flushes streams; `quit` does neither; `abort` ends in failure; `jump` goes elsewhere. */
  readonly leaves?: 'exit' | 'quit' | 'abort' | 'jump';
  /** It leaves only if its status argument is not 0, as glibc's `error` does. */
  readonly leavesIfStatus?: boolean;
  /** The statuses that it exits with, where no argument gives them. */
  readonly exitStatus?: Range;
  /** It may end the process, as far as can be seen. */
  readonly mayLeave?: boolean;
  readonly traits?: ReadonlySet<Trait>;
}

const NO_ROLES: readonly Role[] = [];
const KEPT: readonly Role[] = ['keep'];

export function resultOfKind(kind: ResultKind): ResultContract {
  const { success, failure } = RESULT_KINDS[kind];
  return { kind, success, failure };
}

export function rolesAt(contract: Contract, index: number): readonly Role[] {
  return contract.parameters[index] ?? contract.rest ?? NO_ROLES;
}

/** The position of the first argument with this role, or -1. */
export function indexOfRole(contract: Contract, role: Role): number {
  const { parameters } = contract;
  for (let index = 0; index < parameters.length; index++) if (parameters[index]?.includes(role)) return index;
  return -1;
}

export function hasRole(contract: Contract, role: Role): boolean {
  return indexOfRole(contract, role) >= 0 || contract.stream?.roles.includes(role) === true;
}

export function hasTrait(contract: Contract, trait: Trait): boolean {
  return contract.traits?.has(trait) === true;
}

/** Whether its result is a descriptor, whichever negative numbers it fails with. */
export function returnsDescriptor({ result, opens }: Contract): boolean {
  return result?.kind === 'descriptor' || (result?.kind === 'negative' && opens !== undefined);
}

export function movesData(contract: Contract): boolean {
  return hasRole(contract, 'read') || hasRole(contract, 'write');
}

export function isOutput(contract: Contract): boolean {
  return contract.isBuffered === true || hasTrait(contract, 'logs') || hasRole(contract, 'flush');
}

/** Whether it closes a handle, or takes one over. */
export function disposesOfHandle(contract: Contract): boolean {
  return hasRole(contract, 'close') || hasRole(contract, 'adopt');
}

/** Whether the contract was written down, rather than worked out from a body or left open. */
export function isStated(contract: Contract): boolean {
  return contract.origin === 'library' || contract.origin === 'declared';
}

export function overwritesErrno(contract: Contract): boolean {
  return contract.errno !== 'preserves' && contract.errno !== 'unknown' && contract.sparesErrno !== true;
}

/** What cannot be seen is assumed to be correct: it may check, keep or close whatever it is given. */
export function unknownContract(name: string): Contract {
  return uniform({ name, origin: 'unknown', errno: 'unknown', parameters: [], rest: KEPT, mayLeave: true });
}

/** Whether its failure value also marks the end of the input, as with `fgets`, `getc` and `getline`. */
export function mayBeEndOfInput(contract: Contract): boolean {
  const kind = contract.result?.kind;
  return (
    isStated(contract) &&
    hasRole(contract, 'read') &&
    (kind === 'pointer' || kind === 'character' || (kind === 'count' && contract.header === 'stdio.h'))
  );
}

export const FAILURE_TESTS: Readonly<Record<ResultKind, string | undefined>> = {
  status: '!= 0',
  descriptor: '< 0',
  count: '== -1',
  negative: '< 0',
  pointer: '== NULL',
  address: '== (void *)-1',
  handler: '== SIG_ERR',
  character: '== EOF',
  items: '< count',
  'error-number': '!= 0',
  nonzero: '!= 0',
  zero: '== 0',
  'any-or-minus-one': '== -1',
  any: undefined,
};

/** The same contract with every field present, in one order. V8 reads objects of one shape several times as fast. */
export function uniform(contract: Contract): Contract {
  const { name, origin, header, result, returns, errno, sparesErrno, readsErrno, concern, parameters } = contract;
  const { rest, opens, stream, isBuffered, leaves, leavesIfStatus, exitStatus, mayLeave, traits } = contract;
  const complete: Record<keyof Contract, unknown> & Contract = {
    name,
    origin,
    header,
    result,
    returns,
    errno,
    sparesErrno,
    readsErrno,
    concern,
    parameters,
    rest,
    opens,
    stream,
    isBuffered,
    leaves,
    leavesIfStatus,
    exitStatus,
    mayLeave,
    traits,
  };
  return complete;
}

/** Whether its failure value goes by the name MAP_FAILED, as with `mmap`, `mremap` and their wrappers. */
export function failsWithMapFailed({ name, result }: Contract): boolean {
  return result?.kind === 'address' && name.includes('map');
}
