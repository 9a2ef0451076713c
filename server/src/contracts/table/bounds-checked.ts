import type { Table } from '../library';

/**
 * The `_s` functions of ISO C's Annex K and Microsoft's runtime. They are `nonzero` rather than `error-number`,
 * as Microsoft's set errno too. Their outputs are not `out`: a failure leaves NULL or an empty string there to test.
 */
export const BOUNDS_CHECKED: Table = {
  'stdio.h': `
    fopen_s (modify, in, mode) nonzero cert
    _wfopen_s (modify, in, mode) nonzero
    freopen_s (modify, _, mode, handle+keep) nonzero cert
    _wfreopen_s (modify, _, mode, handle+keep) nonzero
    tmpfile_s tmpnam_s (modify) nonzero cert
    fread_s (in, size, size, count, read) items check
    gets_s (out, size) pointer check stdin cert
    fprintf_s fwprintf_s (write, format, ...text) negative buffered cert
    vfprintf_s vfwprintf_s (write, format, _) negative buffered cert
    printf_s wprintf_s (format, ...text) negative stdout cert
    vprintf_s vwprintf_s (format, _) negative stdout cert
    sprintf_s snprintf_s swprintf_s vsprintf_s vsnprintf_s vswprintf_s (modify, size) negative spares-errno cert
    _snprintf_s _vsnprintf_s _snwprintf_s (modify, size) negative spares-errno
    fscanf_s fwscanf_s vfscanf_s vfwscanf_s (read, in, ...modify) count check cert
    scanf_s wscanf_s vscanf_s vwscanf_s (in, ...modify) count check stdin cert
    sscanf_s swscanf_s vsscanf_s vswscanf_s (in, in, ...modify) count spares-errno cert`,
  'stdlib.h': `
    getenv_s (modify, modify) nonzero spares-errno cert
    _wgetenv_s _dupenv_s _wdupenv_s (modify, modify) nonzero spares-errno
    _putenv_s _wputenv_s (in, in) nonzero spares-errno
    mbstowcs_s wcstombs_s wctomb_s (modify, modify) nonzero spares-errno cert
    _itoa_s _ltoa_s _ultoa_s _i64toa_s _ui64toa_s (_, modify, size) nonzero spares-errno
    _splitpath_s _wsplitpath_s _makepath_s _wmakepath_s (modify, ...modify) nonzero spares-errno
    bsearch_s (keep, ...keep) pure cert
    qsort_s (keep, ...keep) pure`,
  'string.h': `
    memcpy_s memmove_s memset_s strcpy_s strncpy_s strcat_s strncat_s (modify, size) nonzero spares-errno
    strerror_s (modify, size, errnum) nonzero no-errno cert
    _wcserror_s (modify, size, errnum) nonzero no-errno
    strtok_s (modify) pure cert
    strnlen_s (_, size) pure`,
  'wchar.h': `
    wmemcpy_s wmemmove_s wcscpy_s wcsncpy_s wcscat_s wcsncat_s (modify, size) nonzero spares-errno
    mbsrtowcs_s wcsrtombs_s (modify, modify) nonzero spares-errno cert
    wcrtomb_s (modify, modify) nonzero spares-errno
    wcstok_s (modify) pure cert
    wcsnlen_s (_, size) pure`,
  'time.h': `
    asctime_s ctime_s (modify, size) nonzero spares-errno cert
    gmtime_s localtime_s (modify, modify) pure cert`,
};
