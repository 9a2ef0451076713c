import type { Contract } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import type { FunctionView } from './function-view';

/** Contracts tell how a call fails, not its C type. These are the library's types that the kind of result leaves open. */
const LIBRARY_TYPES: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:p?(?:read|write)v?|recv(?:from|msg)?|send(?:to|msg|file)?|readlink(?:at)?|readahead|get(?:line|delim|random))$/,
    'ssize_t',
  ],
  [/^(?:iconv|mbstowcs|wcstombs|mbsn?rtowcs|wcsn?rtombs|mbrtowc|mbrlen|(?:wc|c8|c16|c32)rtomb)$/, 'size_t'],
  [/^(?:ftell|sysconf|f?pathconf)$/, 'long'],
  [/^(?:ftello|lseek)$/, 'off_t'],
  [/^mq_open$/, 'mqd_t'],
  [/^(?:fork|wait|waitpid)$/, 'pid_t'],
  [/^(?:v?(?:f|s|sn|as|d)?printf|v?[fs]?scanf|p?poll|p?select|epoll_wait|f?getc|getchar)$/, 'int'],
  [/^(?:(?:m|c|re)alloc|reallocarray|aligned_alloc|mmap)$/, 'void *'],
  [/^(?:strn?dup|getcwd|realpath|fgets|getenv|mkdtemp|setlocale|ttyname|getlogin|ctime)$/, 'char *'],
  [/^(?:localtime|gmtime)(?:_r)?$/, 'struct tm *'],
  [/^getpw(?:nam|uid)$/, 'struct passwd *'],
  [/^getgr(?:nam|gid)$/, 'struct group *'],
  [/^(?:f(?:d|re)?open|popen|tmpfile)$/, 'FILE *'],
  [/^(?:fd)?opendir$/, 'DIR *'],
];

/** A test holds these answers against the system's headers. */
export function libraryResultType({ name, result }: Contract): string | undefined {
  const isInt = result?.kind === 'status' || result?.kind === 'descriptor' || result?.kind === 'error-number';
  return LIBRARY_TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? (isInt ? 'int' : undefined);
}

/** The C type of a function's result, where it is sure. */
export function resultType(view: FunctionView, contract: Contract): string | undefined {
  if (contract.origin === 'library') return libraryResultType(contract);
  const callee = view.context.scope.callee(contract.name);
  const [definition, ...others] = callee.kind === 'project' ? callee.definitions : [];
  if (!definition || others.length > 0) return undefined;
  const { base, pointers } = definition.signature.returnType;
  // A signature keeps no qualifiers, so the `const` of a pointer's target would be lost.
  return pointers === 0 && base !== 'void' ? base : undefined;
}

/** Whether a function of the project returns a string, which a `const char *` can hold whatever its qualifiers. */
export function returnsText(view: FunctionView, { name = '' }: CallSite): boolean {
  const callee = view.context.scope.callee(name);
  const signature = callee.kind === 'project' ? callee.definitions[0]?.signature : undefined;
  return signature?.returnType.base === 'char' && signature.returnType.pointers === 1;
}

/** `char *name` or `int name`. */
export function declared(type: string, name: string): string {
  return type.endsWith('*') ? type + name : `${type} ${name}`;
}
