import type { Table } from '../library';

/** The functions of ISO C, with what POSIX adds about errno. */
export const ISO_C: Table = {
  'stdio.h': `
    fopen fopen64 (in, mode) pointer check opens-stream cert
    freopen freopen64 (_, mode, handle+keep) pointer check cert
    tmpfile tmpfile64 () pointer check opens-temporary cert
    tmpnam (_) pointer check-use no-errno cert
    fclose (close+in) status check-close cert
    fflush fflush_unlocked (flush) status check-close cert
    fread fread_unlocked (in, size, count, read) items check cert
    fwrite fwrite_unlocked (in, size, count, write) items check-write buffered cert
    fprintf fwprintf (write, format, ...text) negative buffered cert
    vfprintf vfwprintf (write, format, _) negative buffered cert
    printf wprintf (format, ...text) negative stdout
    vprintf vwprintf (format, _) negative stdout
    fputs fputs_unlocked fputws (in+text, write) character buffered cert
    puts (in+text) character stdout cert
    fputc putc fputc_unlocked putc_unlocked fputwc putwc (_, write) character buffered cert
    putchar putchar_unlocked putwchar (_) character stdout cert
    fgets fgets_unlocked fgetws (out, size, read) pointer check cert
    fgetc getc fgetc_unlocked getc_unlocked fgetwc getwc (read) character cert
    getchar getchar_unlocked getwchar () character stdin cert
    ungetc ungetwc (_, handle) character no-errno cert
    fscanf fwscanf vfscanf vfwscanf (read, in, ...modify) count check cert
    scanf wscanf vscanf vwscanf (in, ...modify) count check stdin cert
    sscanf swscanf vsscanf vswscanf (in, in, ...modify) count spares-errno cert
    sprintf vsprintf (in+modify, format) negative spares-errno cert
    snprintf vsnprintf swprintf vswprintf (modify, size, format) negative spares-errno cert
    fseek fsetpos (handle+flush, size) status check cert
    ftell (handle) count check-use cert
    fgetpos (handle, out) status check cert
    rewind (handle+flush) any zero-errno
    ferror ferror_unlocked (ferror) nonzero spares-errno
    feof feof_unlocked (feof) pure
    clearerr clearerr_unlocked (handle) pure
    setvbuf (handle, keep) nonzero spares-errno cert
    setbuf (handle, keep) pure
    remove (in+path) status cert
    rename (in, in) status check cert
    perror (text) reads-errno stderr logs`,
  'stdlib.h': `
    malloc (size) pointer check-alloc cert
    calloc (size, size) pointer check-alloc cert
    realloc (free, size) pointer check-alloc cert
    aligned_alloc (_, size) pointer check-alloc cert
    free (free) pure
    strtol strtoul strtoll strtoull strtod strtof strtold (in, modify) any zero-errno spares-errno cert
    atoi atol atoll atof (in) pure
    abs labs llabs div ldiv rand srand () pure
    getenv (in) pure cert
    qsort bsearch (keep, keep) pure
    system (_) count check-use
    atexit (atexit) nonzero no-errno
    at_quick_exit (keep) nonzero no-errno cert
    mblen mbtowc wctomb mbstowcs wcstombs (keep, keep) count spares-errno cert
    exit (status) exits
    _Exit quick_exit (status) quits
    abort () aborts`,
  'string.h': `
    memcpy memmove strncpy strncat (in+modify+alias, in, size) pure
    strcpy strcat (in+modify+alias, in) pure
    memset (in+modify+alias, _, size) pure
    memcmp strncmp (in, in, size) pure
    strcmp strspn strcspn strstr strpbrk (in, in) pure
    strlen strchr strrchr memchr (in) pure
    strtok (modify, in) pure
    strcoll strxfrm (keep, in) any zero-errno spares-errno
    strerror (errnum) pure errno-text
    strdup (in) pointer check-alloc
    strndup (in, size) pointer check-alloc`,
  'wchar.h': `
    wcscpy wcsncpy wcscat wcsncat wmemcpy wmemmove (in+modify+alias, in) pure
    wmemset (in+modify+alias) pure
    wcslen wcschr wcsrchr (in) pure
    wcscmp wcsncmp wcsstr (in, in) pure
    wcstol wcstoul wcstoll wcstoull wcstod wcstof wcstold (in, modify) any zero-errno spares-errno cert`,
  'inttypes.h': `
    strtoimax strtoumax wcstoimax wcstoumax (in, modify) any zero-errno spares-errno cert`,
  'ctype.h': `
    isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit () pure
    tolower toupper () pure`,
  'signal.h': `
    signal (_, handler) address spares-errno cert
    raise (_) nonzero cert`,
  'setjmp.h': `
    longjmp () jumps`,
  'stdarg.h': `
    va_start va_end va_copy va_arg () pure`,
  'time.h': `
    time (modify) pure cert
    clock difftime () pure
    localtime gmtime (in) pointer spares-errno cert
    mktime (in) any-or-minus-one spares-errno cert
    strftime (in+modify, size, in, in) zero no-errno cert`,
  'locale.h': `
    setlocale (_, _) pointer no-errno spoils-errno cert`,
};
