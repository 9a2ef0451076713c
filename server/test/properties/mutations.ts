import { tokenize } from '../../src/syntax/lexer';
import type { seeded } from '../support/random';

type Random = ReturnType<typeof seeded>;

const FRAGMENTS = [
  ...'( ) { } [ ] [[ ; , : ? * & = ... # ## " \' \\ /* */ // \0 \r 0x 1e 08 __VA_OPT__ __VA_ARGS__'.split(' '),
  ...'if else for do while switch case default goto return struct enum typedef sizeof asm errno int NULL'.split(' '),
  ...['if 0', 'ifdef X', 'elif', 'else', 'endif', 'define', 'undef errno', 'include'].map((text) => `\n#${text}\n`),
  '\n#define close(...) __VA_OPT__(\n',
  '\n#define errno(a, b) a ## # b ##\n',
  '\n#define NULL NULL NULL\n',
  '({ })',
  'goto *p;',
  '__attribute__((',
  'errno = 0;',
  'fclose();',
  'perror();',
];

/** One slip of the kind that typing, or a bad merge, makes. */
export function mutated(text: string, random: Random): string {
  const tokens = tokenize(text);
  if (tokens.length === 0) return random.pick(FRAGMENTS);
  const index = random.below(tokens.length);
  const { start, end } = tokens[index];
  const runEnd = tokens[Math.min(index + random.below(8), tokens.length - 1)].end;
  const other = random.pick(tokens);
  const replace = (to: number, replacement: string): string => text.slice(0, start) + replacement + text.slice(to);
  return random.pick([
    () => replace(end, ''),
    () => replace(runEnd, ''),
    () => replace(start, `${text.slice(start, runEnd)} `),
    () => replace(end, text.slice(other.start, other.end)),
    () => replace(end, random.pick(tokens.filter(({ kind }) => kind === tokens[index].kind)).text),
    () => replace(start, `${random.pick(FRAGMENTS)} `),
    () => replace(end, random.pick(FRAGMENTS)),
  ])();
}

export function truncated(text: string, random: Random): string {
  return text.slice(0, random.below(text.length));
}
