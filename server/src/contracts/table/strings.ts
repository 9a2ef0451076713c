import type { Table } from '../library';

/** Byte, wide and multibyte strings, and classes of characters. */
export const STRINGS: Table = {
  'string.h': `
    memcpy memmove strncpy strncat (in+modify+alias, in, size) pure
    strcpy strcat (in+modify+alias, in) pure
    memset (in+modify+alias, _, size) pure
    memcmp strncmp (in, in, size) pure
    strcmp strspn strcspn (in, in) pure
    strstr strpbrk (in, in) pure cert
    strlen (in) pure
    strchr strrchr memchr (in) pure cert
    strtok (in+modify, in) pure cert
    strcoll (keep, in) any zero-errno spares-errno
    strxfrm (keep, in) any zero-errno spares-errno cert
    strerror (errnum) pure errno-text
    strdup (in) pointer check-alloc
    strndup (in, size) pointer check-alloc
    strerror_r (errnum, modify, size) pure two-variants
    strnlen (in) pure
    stpcpy (in+modify, in) pure
    strtok_r (in+modify) pure
    strsep (modify) pure
    strsignal () pure
    strlcpy strlcat (in+modify, in) pure
    explicit_bzero (modify) pure
    mempcpy stpncpy memccpy (in+modify, in) pure
    memrchr rawmemchr strchrnul (in) pure
    strcasestr strnstr strverscmp (in, in) pure
    memmem timingsafe_bcmp timingsafe_memcmp () pure
    memset_explicit (in+modify) pure
    strdupa strndupa (in) pure
    strerror_l (errnum, _) pure errno-text
    strerrorname_np strerrordesc_np (errnum) pure`,
  'strings.h': `
    strcasecmp strncasecmp (in, in) pure
    bzero (in+modify) pure
    bcmp (in, in, size) pure
    bcopy (in, in+modify, size) pure
    rindex (in) pure
    ffs ffsl ffsll () pure`,
  'wchar.h': `
    wcscpy wcsncpy wcscat wcsncat wmemcpy wmemmove (in+modify+alias, in) pure
    wmemset (in+modify+alias) pure
    wcslen (in) pure
    wcschr wcsrchr (in) pure cert
    wcscmp wcsncmp (in, in) pure
    wcsstr (in, in) pure cert
    wcstol wcstoul wcstoll wcstoull wcstod wcstof wcstold (in, modify) any zero-errno spares-errno cert
    wcsdup (in) pointer check-alloc
    wcpcpy wcpncpy wcslcpy wcslcat (in+modify, in) pure
    wcsnlen wcswidth (in) pure
    wmemchr (in) pure cert
    wmemcmp wcsspn wcscspn wcscasecmp wcsncasecmp (in, in) pure
    wcspbrk (in, in) pure cert
    wcstok (modify, in) pure cert
    wcwidth mbsinit () pure
    btowc wctob () pure cert
    wcscoll (keep, in) any zero-errno spares-errno
    wcsxfrm (keep, in) any zero-errno spares-errno cert
    wcsftime (in+modify, size, in, in) zero no-errno cert
    mbrlen (_, size) any-or-minus-one spares-errno cert
    mbrtowc (modify, _, size) any-or-minus-one spares-errno cert
    wcrtomb (modify) count spares-errno cert
    mbsrtowcs wcsrtombs (modify, in+modify) count spares-errno cert
    mbsnrtowcs wcsnrtombs (modify, in+modify) count spares-errno`,
  'uchar.h': `
    mbrtoc8 (modify, _, size) any-or-minus-one spares-errno
    mbrtoc16 mbrtoc32 (modify, _, size) any-or-minus-one spares-errno cert
    c8rtomb (modify) count spares-errno
    c16rtomb c32rtomb (modify) count spares-errno cert`,
  'ctype.h': `
    isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit () pure
    tolower toupper () pure
    isascii toascii () pure`,
  'wctype.h': `
    iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper () pure
    iswxdigit iswctype towlower towupper towctrans () pure
    wctype wctrans (in) zero no-errno cert`,
  'libgen.h': `
    basename dirname (modify) pure`,
  'fnmatch.h': `
    fnmatch (in, in) pure`,
};
