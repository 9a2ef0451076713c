import { isErrnoName } from './errno-names';
import { Range } from './range';

/** No platform's error numbers are assumed: each is just some small positive number. */
export const ERROR_NUMBERS = Range.between(1, 65535);

const GROUPS: readonly (readonly [string, Range])[] = [
  ['NULL nullptr false FALSE EXIT_SUCCESS EX_OK STDIN_FILENO', Range.ZERO],
  ['true TRUE EXIT_FAILURE STDOUT_FILENO', Range.exactly(1)],
  ['STDERR_FILENO', Range.exactly(2)],
  ['EOF WEOF MAP_FAILED SIG_ERR INVALID_SOCKET SOCKET_ERROR', Range.MINUS_ONE],
  ['EX_USAGE EX_DATAERR EX_NOINPUT EX_UNAVAILABLE EX_SOFTWARE EX_OSERR EX_OSFILE EX_CANTCREAT', Range.between(64, 78)],
  ['EX_IOERR EX_TEMPFAIL EX_PROTOCOL EX_NOPERM EX_CONFIG EX_NOUSER EX_NOHOST', Range.between(64, 78)],
  ['BUFSIZ PATH_MAX INT_MAX LONG_MAX LLONG_MAX SSIZE_MAX', Range.between(256, Infinity)],
  ['INT_MIN LONG_MIN LLONG_MIN', Range.between(-Infinity, -256)],
  [
    'O_RDONLY O_WRONLY O_RDWR O_CREAT O_APPEND O_TRUNC O_NONBLOCK O_NOCTTY SEEK_CUR SA_RESTART SIG_IGN SIG_DFL',
    Range.ANY,
  ],
];

const CONSTANTS = new Map(GROUPS.flatMap(([names, range]) => names.split(' ').map((name) => [name, range] as const)));

/** The value of a standard macro. A project's own definition of one is a portability shim, and is not looked at. */
export function standardConstant(name: string): Range | undefined {
  if (name.startsWith('EAI_')) return Range.NON_ZERO;
  return CONSTANTS.get(name) ?? (isErrnoName(name) ? ERROR_NUMBERS : undefined);
}
