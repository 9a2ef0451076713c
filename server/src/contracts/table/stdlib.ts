import type { Table } from '../library';

/** Memory, conversions, the environment, locales and the rest of the general utilities. */
export const STDLIB: Table = {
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
    qsort (keep, keep) pure
    bsearch (keep, keep) pure cert
    system (_) count check-use
    atexit (atexit) nonzero no-errno cert
    at_quick_exit (keep) nonzero no-errno cert
    mblen mbtowc wctomb mbstowcs wcstombs (keep, keep) count spares-errno cert
    exit (status) exits
    _Exit quick_exit (status) quits
    abort () aborts
    mkstemp mkostemp (in+modify) descriptor check opens-descriptor
    mkdtemp (in+modify) pointer check
    realpath (in, modify) pointer check
    posix_memalign (out) error-number check-alloc cert
    setenv unsetenv (in) status spares-errno
    putenv (keep) nonzero spares-errno
    reallocarray (free, size, size) pointer check-alloc
    valloc (size) pointer check-alloc
    reallocf (free, size) pointer check-alloc
    recallocarray (free, size, size, size) pointer check-alloc
    freezero free_sized (free) pure
    strtoq strtouq (in, modify) any zero-errno spares-errno
    strtol_l strtoul_l strtoll_l strtoull_l strtod_l strtof_l strtold_l (in, modify) any zero-errno spares-errno
    lldiv random srandom rand_r drand48 lrand48 mrand48 srand48 arc4random arc4random_uniform () pure
    arc4random_buf (modify, size) pure
    secure_getenv (in) pure
    getprogname () pure
    qsort_r (keep, ...keep) pure
    heapsort mergesort (keep, ...keep) status spares-errno
    clearenv () nonzero no-errno
    on_exit (atexit, keep) nonzero no-errno
    mkstemp64 mkstemps mkostemps (in+modify) descriptor check opens-descriptor
    canonicalize_file_name (in) pointer check
    posix_openpt (mode) descriptor check opens-socket
    grantpt unlockpt (handle) status
    ptsname (handle) pointer check-use
    ptsname_r (handle, modify, size) nonzero
    getloadavg (modify) count no-errno spoils-errno`,
  'malloc.h': `
    memalign (_, size) pointer check-alloc
    pvalloc (size) pointer check-alloc
    malloc_usable_size (_) pure`,
  'alloca.h': `
    alloca (size) pure never-null`,
  'locale.h': `
    setlocale (_, _) pointer no-errno spoils-errno cert
    newlocale (_, in, keep) pointer
    duplocale (_) pointer
    uselocale (keep) pointer spares-errno
    freelocale localeconv () pure`,
  'langinfo.h': `
    nl_langinfo nl_langinfo_l () pure`,
  'iconv.h': `
    iconv_open (in, in) address
    iconv (_, modify, modify, modify, modify) count
    iconv_close (_) status spares-errno`,
  'nl_types.h': `
    catopen (in) address
    catclose (_) status`,
  'libintl.h': `
    gettext (_) pure transparent
    dgettext dcgettext ngettext dngettext () pure
    textdomain bindtextdomain bind_textdomain_codeset () pointer spares-errno`,
  'monetary.h': `
    strfmon (in+modify, size, in) count spares-errno`,
  'regex.h': `
    regcomp (modify, in) nonzero never-negative no-errno
    regfree regerror () pure`,
  'search.h': `
    hcreate hcreate_r () zero spares-errno
    tsearch (keep, modify, keep) pointer no-errno`,
  'dlfcn.h': `
    dlopen (_, _) pointer no-errno spoils-errno check-use sets-dlerror
    dlsym dlvsym (_, in) pointer no-errno spoils-errno sets-dlerror
    dlclose (_) nonzero no-errno spoils-errno
    dladdr (_, modify) zero no-errno
    dlerror () pure explains`,
  'inttypes.h': `
    strtoimax strtoumax wcstoimax wcstoumax (in, modify) any zero-errno spares-errno cert
    imaxabs imaxdiv () pure`,
  'setjmp.h': `
    longjmp () jumps
    siglongjmp _longjmp () jumps`,
  'stdarg.h': `
    va_start va_end va_copy va_arg () pure`,
};
