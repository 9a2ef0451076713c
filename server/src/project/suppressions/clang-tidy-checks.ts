const DISCARDS = ['unchecked-result', 'unchecked-alloc', 'unchecked-write', 'unchecked-close', 'ignored-result'];
const STREAMS = ['unchecked-result', 'stream-after-close', 'resource-leak'];
const ERRNO_READS = ['errno-without-failure', 'errno-not-cleared', 'errno-not-set', 'errno-clobbered'];

/** The clang-tidy checks that report what errlint's rules do. The `alpha` names are those of older releases. */
export const RULES_OF_CHECK: Readonly<Record<string, readonly string[]>> = {
  'cert-err33-c': DISCARDS,
  'bugprone-unused-return-value': DISCARDS,
  'clang-diagnostic-unused-result': DISCARDS,
  'clang-analyzer-security.insecureAPI.UncheckedReturn': ['unchecked-result', 'ignored-result'],
  'clang-analyzer-unix.StdCLibraryFunctions': ['unchecked-result'],
  'clang-analyzer-unix.Stream': STREAMS,
  'clang-analyzer-alpha.unix.Stream': STREAMS,
  'clang-analyzer-unix.Errno': ERRNO_READS,
  'clang-analyzer-alpha.unix.Errno': ERRNO_READS,
  'bugprone-posix-return': ['wrong-check'],
  'bugprone-signal-handler': ['signal-errno'],
  'cert-sig30-c': ['signal-errno'],
  'concurrency-mt-unsafe': ['errno-portability'],
};

/** The rules that stand for the checks that a glob matches. */
export function rulesOfGlob(glob: string): string[] {
  return Object.entries(RULES_OF_CHECK).flatMap(([check, rules]) => (matches(glob, check) ? rules : []));
}

/** Not a regular expression, which many stars would send backtracking. */
function matches(glob: string, name: string): boolean {
  const [prefix = '', ...parts] = glob.split('*');
  const suffix = parts.pop();
  if (suffix === undefined) return name === glob;
  let position = prefix.length;
  for (const part of parts) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.startsWith(prefix) && name.slice(position).endsWith(suffix);
}
