import {
  type Contract,
  FAILURE_TESTS,
  failsWithMapFailed,
  type HandleKind,
  hasRole,
  hasTrait,
  RESULT_KINDS,
  type ResultKind,
  type Role,
  ROLES,
} from '../contracts/contract';
import { TRAITS } from '../contracts/traits';
import { bullets, page, sentence } from './markdown';

const CONCERNS: Readonly<Record<NonNullable<Contract['concern']>, string>> = {
  result: '`unchecked-result` reports a result that is lost, or used where the call may have failed.',
  use: '`unchecked-result` reports a result that is used where the call may have failed.',
  alloc: '`unchecked-alloc` reports a result that is lost, or used where the call may have failed.',
  write: '`unchecked-write` reports a result that is lost.',
  close: '`unchecked-close` reports a result that is lost after a write.',
};

const HANDLES: Readonly<Record<HandleKind, string>> = {
  stream: 'a stream',
  descriptor: 'a descriptor',
  directory: 'a directory',
  pipe: 'a pipe',
  socket: 'a descriptor',
  temporary: 'a temporary or in-memory file',
};

const LEAVING: Readonly<Record<NonNullable<Contract['leaves']>, string>> = {
  exit: 'ends the process, after running exit handlers and flushing streams',
  quit: 'ends the process without running `atexit` handlers or flushing streams',
  abort: 'ends the process in failure',
  jump: 'does not return to its caller',
};

/** What the analysis takes a function to do, whether its contract is the library's, declared or inferred. */
export function explainContract(contract: Contract): string {
  const roles = [
    ...contract.parameters.map((parameter, index) => argumentNote(`Argument ${index + 1}`, parameter)),
    argumentNote(contract.parameters.length > 0 ? 'Further arguments' : 'Arguments', contract.rest ?? []),
  ];
  return page(
    `# \`${contract.name}\``,
    originNote(contract),
    contract.origin === 'unknown'
      ? undefined
      : bullets([...failureNotes(contract), ...effectNotes(contract), ...roles]),
  );
}

function originNote({ name, origin, header }: Contract): string {
  switch (origin) {
    case 'library':
      if (name.startsWith('__builtin_')) return 'Built into the compiler.';
      return header === undefined ? 'Of the C library.' : `Of the C library, listed under \`<${header}>\`.`;
    case 'declared':
      return 'As declared in `.errlint.json`.';
    case 'inferred':
      return 'As inferred from its definition.';
    case 'unknown':
      return 'errlint cannot see this function, and assumes that it is used correctly. `.errlint.json` can declare it.';
  }
}

function failureNotes(contract: Contract): (string | undefined)[] {
  const { result, concern } = contract;
  if (!result) return [errnoNote(contract)];
  // Its result is about earlier calls: it has no failure of its own.
  if (contract.origin === 'library' && hasRole(contract, 'ferror') && !concern)
    return ['Returns non-zero if an earlier read or write of the stream failed. It leaves errno alone.'];
  const test = failureTest(contract, result.kind);
  return [
    `Returns ${RESULT_KINDS[result.kind].text}.`,
    test && `Test for failure with \`${test}\`.`,
    endLooksLikeFailure(contract, result.kind)
      ? 'The end of the input gives the same result. `ferror` tells the two apart.'
      : undefined,
    errnoNote(contract),
    concern ? CONCERNS[concern] : unreportedNote(contract),
  ];
}

function failureTest(contract: Contract, kind: ResultKind): string | undefined {
  const comparison = namedFailure(contract, kind) ?? FAILURE_TESTS[kind];
  const onResult = comparison && `${contract.name}(...) ${comparison}`;
  if (contract.errno !== 'signals') return onResult;
  return onResult ? `${onResult} && errno != 0` : 'errno != 0';
}

/** Where the header has a name of its own for the kind's value. */
function namedFailure(contract: Contract, kind: ResultKind): string | undefined {
  if (contract.origin !== 'library') return undefined;
  if (kind === 'character' && contract.name.includes('wc')) return '== WEOF';
  return failsWithMapFailed(contract) ? '== MAP_FAILED' : undefined;
}

function endLooksLikeFailure(contract: Contract, kind: ResultKind): boolean {
  return contract.header === 'stdio.h' && hasRole(contract, 'read') && kind !== 'nonzero';
}

function errnoNote(contract: Contract): string | undefined {
  if (contract.readsErrno) return `It ${contract.readsErrno} errno, so errno must still hold the error when it runs.`;
  if (contract.leaves) return undefined;
  switch (contract.errno) {
    case 'sets':
      return 'A failure sets errno. After a success errno means nothing.';
    case 'signals':
      return 'Only errno shows a failure for sure: set `errno = 0` before the call.';
    case 'unset':
      return contract.result?.kind === 'error-number'
        ? 'errno does not hold the error. Give the result to `strerror`.'
        : 'errno does not hold the error.';
    case 'changes':
      return contract.sparesErrno === true ? 'It leaves errno alone in practice.' : 'It may overwrite errno.';
    case 'preserves':
      return 'It is taken to leave errno alone.';
    case 'unknown':
      return undefined;
  }
}

function unreportedNote(contract: Contract): string | undefined {
  if (contract.stream?.name === 'stdout')
    return 'The result may be ignored: `stdout-unchecked` asks for one final check.';
  if (contract.isBuffered === true) return 'The result may be ignored if `ferror` and the close are checked.';
  return hasTrait(contract, 'must-use') ? undefined : 'No default rule reports a discarded result.';
}

function effectNotes({ opens, isBuffered, stream, leaves, leavesIfStatus, traits }: Contract): (string | undefined)[] {
  return [
    opens && `It opens ${HANDLES[opens]}, which must be closed.`,
    stream && `It acts on \`${stream.name}\`.`,
    isBuffered === true ? 'Its output is buffered, so a failure may show only at the flush or close.' : undefined,
    leaves && `It ${LEAVING[leaves]}${leavesIfStatus === true ? ', unless its status is 0' : ''}.`,
    ...[...(traits ?? [])].map((trait) => sentence(TRAITS[trait])),
  ];
}

function argumentNote(label: string, roles: readonly Role[]): string | undefined {
  return roles.length > 0 ? `${label}: ${roles.map((role) => ROLES[role]).join('; ')}.` : undefined;
}
