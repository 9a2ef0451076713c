import type { Table } from '../library';

/** Functions that report errors, and gnulib's helpers that programs call without shipping their source. */
export const DIAGNOSTICS: Table = {
  'err.h': `
    err verr (status, format, ...text) reads-errno stderr logs exits
    errx verrx (status, format, ...text) stderr logs exits
    warn vwarn (format, ...text) reads-errno stderr logs
    warnx vwarnx (format, ...text) stderr logs
    errc verrc (status, errnum, format, ...text) stderr logs exits
    warnc vwarnc (errnum, format, ...text) stderr logs`,
  'error.h': `
    error (status, errnum, format, ...text) stderr logs exits-if-status
    error_at_line (status, errnum, _, _, format, ...text) stderr logs exits-if-status`,
  'syslog.h': `
    syslog vsyslog (_, format, ...text) logs
    openlog closelog () spares-errno
    setlogmask () pure`,
  'closeout.h': `
    close_stdout () verifies-stdout`,
  'close-stream.h': `
    close_stream (close+ferror+in) status check-close`,
};
