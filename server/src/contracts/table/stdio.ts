import type { Table } from '../library';

/** Streams: ISO C's byte and wide forms, and what POSIX, glibc and the BSDs add. */
export const STDIO: Table = {
  'stdio.h': `
    fopen (in, mode) pointer check opens-stream cert
    fopen64 (in, mode) pointer check opens-stream
    freopen (_, mode, handle+keep) pointer check cert
    freopen64 (_, mode, handle+keep) pointer check
    tmpfile () pointer check opens-temporary cert
    tmpfile64 () pointer check opens-temporary
    tmpnam (_) pointer check-use no-errno cert
    fclose (close+in) status check-close cert
    fflush (flush) status check-close cert
    fflush_unlocked (flush) status check-close
    fread (in, size, count, read) items check cert
    fread_unlocked (in, size, count, read) items check
    fwrite (in, size, count, write) items check-write buffered cert
    fwrite_unlocked (in, size, count, write) items check-write buffered
    fprintf fwprintf (write, format, ...text) negative buffered cert
    vfprintf vfwprintf (write, format, _) negative buffered cert
    printf wprintf (format, ...text) negative stdout
    vprintf vwprintf (format, _) negative stdout
    fputs fputws (in+text, write) character buffered cert
    fputs_unlocked (in+text, write) character buffered
    puts (in+text) character stdout
    fputc putc fputwc putwc (_, write) character buffered cert
    fputc_unlocked putc_unlocked (_, write) character buffered
    putchar putchar_unlocked putwchar (_) character stdout
    fgets (out, size, read) pointer check cert
    fgets_unlocked fgetws (out, size, read) pointer check
    fgetc getc fgetwc getwc (read) character cert
    fgetc_unlocked getc_unlocked (read) character
    getchar getwchar () character stdin cert
    getchar_unlocked () character stdin
    ungetc ungetwc (_, handle) character no-errno cert
    fscanf fwscanf vfscanf vfwscanf (read, in, ...modify) count check cert
    scanf wscanf vscanf vwscanf (in, ...modify) count check stdin cert
    sscanf swscanf vsscanf vswscanf (in, in, ...modify) count spares-errno cert
    sprintf vsprintf (in+modify, format) negative spares-errno cert
    snprintf vsnprintf swprintf vswprintf (in+modify, size, format) negative spares-errno cert
    fseek (handle+flush, size) status check seeks cert
    fsetpos (handle+flush, size) status check cert
    ftell (handle) count check-use tells cert
    fgetpos (handle, out) status check cert
    rewind (handle+flush) any zero-errno
    ferror ferror_unlocked (ferror) nonzero spares-errno
    feof feof_unlocked (feof) pure
    clearerr clearerr_unlocked (handle) pure
    setvbuf (handle, keep) nonzero spares-errno sets-buffering cert
    setbuf (handle, keep) pure sets-buffering
    remove (in+path) status cert
    rename (in, in) status check renames cert
    perror (text) reads-errno stderr logs
    fdopen (adopt, mode) pointer check opens-stream
    fmemopen open_memstream (keep, keep) pointer check opens-temporary cert
    popen (in, mode) pointer check opens-pipe
    pclose (close+in) count
    fileno (handle+alias) pure
    fseeko (handle+flush, size) status check seeks
    ftello (handle) count check-use tells
    getline (modify, modify, read) count check
    getdelim (modify, modify, _, read) count check
    dprintf vdprintf (write, format, ...text) negative
    renameat (handle, in, handle, in) status check
    flockfile funlockfile (handle) pure
    asprintf vasprintf (out, format) negative check-alloc
    fseeko64 (handle+flush, size) status check seeks
    ftello64 (handle) count check-use tells
    fileno_unlocked (handle+alias) pure
    ftrylockfile (handle) nonzero no-errno
    fputwc_unlocked putwc_unlocked (_, write) character buffered
    fputws_unlocked (in+text, write) character buffered
    putwchar_unlocked (_) character stdout
    fgetwc_unlocked getwc_unlocked (read) character
    getwchar_unlocked () character stdin
    fgetws_unlocked (out, size, read) pointer check
    getw (read) any-or-minus-one
    putw (_, write) status buffered
    fgetln (read, modify) pointer check-use
    fwide (handle) pure
    setlinebuf (handle) pure sets-buffering
    setbuffer (handle, keep, size) pure sets-buffering
    fpurge (handle) status
    fcloseall () status
    open_wmemstream (keep, keep) pointer check opens-temporary
    fopencookie (keep, mode, keep) pointer check opens-temporary
    funopen (keep, ...keep) pointer check opens-temporary
    tempnam (_, _) pointer check-use
    ctermid (modify) pure
    renameat2 (handle, in, handle, in) status check`,
  'stdio_ext.h': `
    __fpending __freading __fwriting __freadable __fwritable __flbf __fbufsize __fsetlocking __fpurge (handle) pure`,
};
