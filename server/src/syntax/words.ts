import type { Token } from './token';

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const TYPE_KEYWORDS = wordSet('void char short int long float double signed unsigned');
export const TAG_KEYWORDS = wordSet('struct union enum');
export const QUALIFIERS = wordSet('const volatile static extern typedef');
export const STATEMENT_KEYWORDS = wordSet('if else for while do switch case default break continue return goto');
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...TYPE_KEYWORDS,
  ...TAG_KEYWORDS,
  ...QUALIFIERS,
  ...STATEMENT_KEYWORDS,
  'sizeof',
]);

/** Keywords and extensions that say nothing about errors. */
export const NOISE_WORDS = wordSet(`
  register auto inline __inline __inline__ __forceinline restrict __restrict __restrict__ __extension__ __const
  __volatile__ __signed__ _Complex __complex__ __real__ __imag__ _Thread_local thread_local __thread constexpr
  _Nullable _Nonnull __cdecl __stdcall __fastcall __vectorcall _cdecl _stdcall __unaligned __try __finally
`);

/** Words whose parenthesised operand is an attribute, or is nothing that runs. */
export const ATTRIBUTE_KEYWORDS = wordSet(`
  __attribute__ __attribute __declspec _Alignas alignas _Pragma __pragma _Static_assert static_assert
`);

const STANDARD_TYPE =
  /^(?:u?int(?:\d+|ptr|max)_t|(?:s?size|off|off64|ptrdiff|time|pid|uid|gid|mode|socklen|wchar|wint)_t|u_?(?:char|short|int|long)|_Bool|bool)$/;

export function isStandardTypedef(word: string): boolean {
  return STANDARD_TYPE.test(word);
}

export function isIdentifier(token: Token | undefined): boolean {
  return token?.kind === 'word' && !KEYWORDS.has(token.text);
}

export function startsType(token: Token | undefined): boolean {
  return (
    token?.kind === 'word' &&
    (TYPE_KEYWORDS.has(token.text) || TAG_KEYWORDS.has(token.text) || QUALIFIERS.has(token.text))
  );
}

/** Whether a name is spelled as macros and enumerators are by custom. */
export function isUpperCaseName(word: string): boolean {
  return /^[A-Z_][A-Z\d_]+$/.test(word);
}

/** In capitals, maybe after a prefix: `Py_RETURN_NONE`. */
export function isMacroName(word: string): boolean {
  return isUpperCaseName(word.replace(/^[A-Za-z]{1,4}_(?=[A-Z]{3})/, ''));
}

/** Whether a word of unknown meaning is spelled as attribute macros are: `UNUSED`, `__user`, `_cleanup_free_`. */
export function looksLikeAttribute(word: string): boolean {
  return isUpperCaseName(word) || word.startsWith('_') || /unused|attr|cleanup|^no(?:return|inline)$/i.test(word);
}

const TRACE_MACRO = /(?:^|_)(?:dbg|debug|trace)\d?(?:$|_)|^D$/i;

/** Whether a macro is named as those are that print only while the program is being debugged. */
export function isTraceMacro(name: string | undefined): boolean {
  return name !== undefined && (TRACE_MACRO.test(name) || /[a-z]Debug$/.test(name));
}
