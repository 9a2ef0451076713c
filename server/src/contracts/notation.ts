import { type Contract, RESULT_KINDS, resultOfKind, type Role, ROLES } from './contract';
import { Range } from './range';
import { type Trait, TRAITS } from './traits';

/** The words of the notation that are neither a result kind nor a trait, and what each adds to a contract. */
export const FLAGS: Readonly<Record<string, Partial<Contract>>> = {
  check: { concern: 'result' },
  'check-use': { concern: 'use' },
  'check-alloc': { concern: 'alloc', sparesErrno: true },
  'check-write': { concern: 'write' },
  'check-close': { concern: 'close' },
  'zero-errno': { errno: 'signals' },
  'no-errno': { errno: 'unset', sparesErrno: true },
  'spares-errno': { sparesErrno: true },
  'spoils-errno': { sparesErrno: false },
  pure: { errno: 'preserves' },
  'never-null': { returns: Range.POSITIVE },
  'never-negative': { returns: Range.NON_NEGATIVE },
  'reads-errno': { readsErrno: 'reports' },
  'opens-stream': { opens: 'stream' },
  'opens-descriptor': { opens: 'descriptor' },
  'opens-directory': { opens: 'directory' },
  'opens-pipe': { opens: 'pipe' },
  'opens-socket': { opens: 'socket' },
  'opens-temporary': { opens: 'temporary' },
  buffered: { isBuffered: true },
  stdout: { stream: { name: 'stdout', roles: ['write'] }, isBuffered: true },
  'verifies-stdout': { stream: { name: 'stdout', roles: ['verify', 'ferror'] } },
  stderr: { stream: { name: 'stderr', roles: ['write'] } },
  stdin: { stream: { name: 'stdin', roles: ['read'] } },
  exits: { leaves: 'exit' },
  'exits-if-status': { leaves: 'exit', leavesIfStatus: true },
  quits: { leaves: 'quit' },
  aborts: { leaves: 'abort' },
  jumps: { leaves: 'jump' },
};

function unknownWord(word: string, expected: string): Error {
  return new Error(`"${word}" is not ${expected}`);
}

function isKeyOf<Table extends object>(table: Table, word: string): word is keyof Table & string {
  return Object.hasOwn(table, word);
}

function parseRoles(parameter: string): Role[] {
  if (parameter === '_' || parameter === '') return [];
  return parameter.split('+').map((word) => {
    if (isKeyOf(ROLES, word)) return word;
    throw unknownWord(word, 'a role of a parameter');
  });
}

/**
 * Reads `(role, role+role, _) word word...`: the roles of the parameters, then a result kind, flags and traits.
 * A last parameter that starts with `...` stands for all that follow.
 */
export function parseContract(name: string, notation: string, origin: Contract['origin'], header?: string): Contract {
  const [, list = '', words = ''] = /^\s*(?:\(([^)]*)\))?(.*)$/s.exec(notation) ?? [];
  const listed = list.trim() === '' ? [] : list.split(',').map((parameter) => parameter.trim());
  const rest = listed.at(-1)?.startsWith('...') ? listed.pop()?.slice(3) : undefined;
  const traits = new Set<Trait>();
  let contract: Contract = {
    name,
    origin,
    header,
    errno: 'changes',
    parameters: listed.map(parseRoles),
    rest: rest === undefined ? undefined : parseRoles(rest),
    traits,
  };
  for (const word of words.split(/\s+/).filter(Boolean)) {
    if (isKeyOf(RESULT_KINDS, word)) {
      const carriesError: Partial<Contract> = word === 'error-number' ? { errno: 'unset', sparesErrno: true } : {};
      contract = {
        ...contract,
        errno: contract.errno === 'changes' ? 'sets' : contract.errno,
        result: resultOfKind(word),
        ...carriesError,
      };
    } else if (isKeyOf(TRAITS, word)) traits.add(word);
    else if (isKeyOf(FLAGS, word)) contract = { ...contract, ...FLAGS[word] };
    else throw unknownWord(word, 'a word of a contract');
  }
  return contract;
}
