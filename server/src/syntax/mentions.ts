import { depthAfter, MAX_BRACKET_DEPTH } from './extent';
import { closingIndex, makeToken, type Token } from './token';
import { isIdentifier, isTraceMacro, wordSet } from './words';

/** What becomes of a call's result, as far as the tokens around it tell. */
export type MentionedUse = 'discarded' | 'argument' | 'returned' | 'kept';

export interface MentionedCall {
  readonly name: string;
  use: MentionedUse;
  /** It stands in the head or the body of an `if`, a `switch` or a loop. */
  readonly isGuarded: boolean;
  /** It stands in a debug trace. */
  readonly isTracing: boolean;
  /** A string among its arguments has a word of the kind that error messages have. */
  isAlarming: boolean;
  isGivenStderr: boolean;
}

/** What a body's tokens show without a parse. It decides which functions are worth one. */
export interface Mentions {
  /** In source order. A read of errno, `%m` too, stands among them under the name `errno`. */
  readonly calls: readonly MentionedCall[];
  /** The watched words that occur. */
  readonly words: ReadonlySet<string>;
  readonly assignsErrno: boolean;
  /** It assigns something other than an error's name, such as a saved copy. */
  readonly restoresErrno: boolean;
  /** A part that was not read counts as such a call: both can do anything. */
  readonly callsThroughPointer: boolean;
  /** One of its strings has a word of the kind that error messages have. */
  readonly hasAlarmingText: boolean;
  readonly hasReturn: boolean;
  readonly returnsNegative: boolean;
  /** The last call that is not an argument of another. */
  readonly finalCall: MentionedCall | undefined;
  /** Infinite if a limit kept part of the body from being read, so that it may mention anything. */
  readonly tokenCount: number;
}

export const ERRNO = 'errno';

/** Stands among a body's tokens for those that a limit kept out. */
export const UNREAD = makeToken('opaque', '', 0, 0);

const WATCHED_WORDS = wordSet(
  'stdout STDIN_FILENO STDOUT_FILENO extern SA_RESTART sys_errlist sys_nerr syserrlst _sys_errlist _sys_nerr sa_handler sa_sigaction',
);
const ALARMING_WORD =
  /error|fatal|fail|invalid|unknown|unrecog|unsupp|illegal|incorrect|wrong|missing|bad|can(?:not|'t| not)|could|unable|out of mem|no such/i;
const ERROR_NAME = /^E[A-Z\d]+$/;
const GUARDS = wordSet('if else for while switch');
const STATEMENT_STARTS = wordSet('; { } ) else do :');
const NOT_CALLS = wordSet(
  '__attribute__ typeof __typeof__ __typeof __builtin_expect offsetof va_start va_end va_arg va_copy',
);

export function mentionsIn(tokens: readonly Token[]): Mentions {
  const calls: MentionedCall[] = [];
  const words = new Set<string>();
  const holders: [string, MentionedCall][] = [];
  const returned = new Set<string>();
  const flags = {
    assignsErrno: false,
    restoresErrno: false,
    callsThroughPointer: false,
    hasAlarmingText: false,
    hasReturn: false,
    returnsNegative: false,
  };
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  let finalCall: MentionedCall | undefined;
  let isInReturn = false;
  /** The variable that the current statement assigns. */
  let assigned: string | undefined;
  /** The last token of the outermost branch or loop met so far. */
  let guardEnd = -1;
  let depth = 0;
  let tokenCount = tokens.length;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (!token) break;
    const { kind, text } = token;
    if (kind === 'punctuator') {
      if (text === '=') assigned = textAt(index - 1);
      else if (text === ';' || text === '{') {
        isInReturn = false;
        assigned = undefined;
      } else if (text === '(') flags.callsThroughPointer ||= followsPointerToFunction(tokens, index);
      depth = depthAfter(token, depth);
      if (depth <= MAX_BRACKET_DEPTH) continue;
    }
    if (token === UNREAD || depth > MAX_BRACKET_DEPTH) {
      tokenCount = Infinity;
      flags.callsThroughPointer = true;
      break;
    }
    const isGuarded = index <= guardEnd;
    if (kind === 'string') {
      if (ALARMING_WORD.test(text)) {
        flags.hasAlarmingText = true;
        if (finalCall) finalCall.isAlarming = true;
      }
      if (text.includes('%m')) calls.push(mentionedCall(ERRNO, 'argument', isGuarded, token));
    }
    if (kind !== 'word') continue;
    const previous = textAt(index - 1);
    const next = textAt(index + 1);
    if (WATCHED_WORDS.has(text)) words.add(text);
    else if (text === 'stderr' && finalCall) finalCall.isGivenStderr = true;
    if (!isGuarded && GUARDS.has(text))
      guardEnd = bodyEnd(tokens, next === '(' ? closingIndex(tokens, index + 1) + 1 : index + 1);
    if (text === 'return') {
      isInReturn = flags.hasReturn = true;
      flags.returnsNegative ||= next === '-' || (next === '(' && textAt(index + 2) === '-');
    } else if (previous === '.' || previous === '->') flags.callsThroughPointer ||= next === '(';
    else if (text === ERRNO) {
      if (next === '=') {
        flags.assignsErrno = true;
        flags.restoresErrno ||= !ERROR_NAME.test(textAt(index + 2));
      } else calls.push(mentionedCall(ERRNO, 'kept', isGuarded, token));
      if (previous === '=' && hasCleanupBefore(tokens, index)) flags.assignsErrno = flags.restoresErrno = true;
    } else if (next !== '(') {
      if (isInReturn) returned.add(text);
    } else if (isIdentifier(token) && !NOT_CALLS.has(text)) {
      const use = isInReturn ? 'returned' : useAt(tokens, index, assigned !== undefined);
      const call = mentionedCall(text, use, isGuarded, token);
      calls.push(call);
      if (call.use !== 'argument') finalCall = call;
      if (assigned !== undefined && call.use === 'kept') holders.push([assigned, call]);
    }
  }
  for (const [variable, call] of holders) if (returned.has(variable)) call.use = 'returned';
  return { calls, words, ...flags, finalCall, tokenCount };
}

function mentionedCall(name: string, use: MentionedUse, isGuarded: boolean, { macro }: Token): MentionedCall {
  return { name, use, isGuarded, isTracing: isTraceMacro(macro?.name), isAlarming: false, isGivenStderr: false };
}

/** `(*handler)(`, `(object->method)(` and `table[i](`, but not a cast. */
function followsPointerToFunction(tokens: readonly Token[], open: number): boolean {
  const previous = tokens[open - 1]?.text;
  if (previous !== ')' || tokens[open + 1]?.text === 'void') return previous === ']';
  const start = castStart(tokens, open - 1);
  return tokens[start]?.text === '->' || tokens[start]?.text === '.' || tokens[start + 1]?.text === '*';
}

/** A copy of errno with a cleanup attribute is there to restore it. */
function hasCleanupBefore(tokens: readonly Token[], end: number): boolean {
  for (let index = end; index >= 0 && !/^[;{}]$/.test(tokens[index]?.text ?? ''); index--)
    if (tokens[index]?.text.includes('cleanup')) return true;
  return false;
}

function bodyEnd(tokens: readonly Token[], start: number): number {
  let end = start;
  while (end < tokens.length && tokens[end]?.text !== ';' && tokens[end]?.text !== '{') end++;
  return tokens[end]?.text === '{' ? closingIndex(tokens, end) : end;
}

function castStart(tokens: readonly Token[], close: number): number {
  let open = close - 1;
  while (tokens[open]?.kind === 'word' || tokens[open]?.text === '*') open--;
  return open;
}

function useAt(tokens: readonly Token[], name: number, isAssigned: boolean): MentionedUse {
  const previous = tokens[name - 1]?.text ?? '';
  if (previous === ',' || (previous === '(' && isIdentifier(tokens[name - 2]))) return 'argument';
  if (!STATEMENT_STARTS.has(previous) || (isAssigned && previous === ':')) return 'kept';
  if (previous === ')' && tokens[castStart(tokens, name - 1) - 1]?.text === '=') return 'kept';
  return tokens[closingIndex(tokens, name + 1) + 1]?.text === ';' ? 'discarded' : 'kept';
}
