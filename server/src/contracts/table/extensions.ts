import type { Table } from '../library';

/** Extensions of glibc, Linux and the BSDs, and gnulib's helpers that programs call without shipping their source. */
export const EXTENSIONS: Table = {
  'stdio.h': `
    asprintf vasprintf (out, format) negative check-alloc`,
  'string.h': `
    strlcpy strlcat (in+modify, in) pure
    explicit_bzero (modify) pure`,
  'stdlib.h': `
    reallocarray (free, size, size) pointer check-alloc`,
  'unistd.h': `
    daemon () status check serves`,
  'err.h': `
    err verr (status, format, ...text) reads-errno stderr logs exits
    errx verrx (status, format, ...text) stderr logs exits
    warn vwarn (format, ...text) reads-errno stderr logs
    warnx vwarnx (format, ...text) stderr logs`,
  'error.h': `
    error (status, errnum, format, ...text) stderr logs exits-if-status
    error_at_line (status, errnum, _, _, format, ...text) stderr logs exits-if-status`,
  'sys/ioctl.h': `
    ioctl (handle, _, ...keep) count`,
  'sys/ptrace.h': `
    ptrace () any-or-minus-one`,
  'closeout.h': `
    close_stdout () verifies-stdout`,
  'close-stream.h': `
    close_stream (close+ferror+in) status check-close`,
  'stddef.h': `
    __builtin_unreachable __builtin_trap __assert_fail () aborts`,
};
