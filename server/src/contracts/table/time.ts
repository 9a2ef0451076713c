import type { Table } from '../library';

/** Clocks, calendars, sleeps and timers. */
export const TIME: Table = {
  'time.h': `
    time (modify) any-or-minus-one spares-errno cert
    clock () pure cert
    difftime () pure
    localtime gmtime (in) pointer spares-errno cert
    mktime (in) any-or-minus-one spares-errno cert
    strftime (in+modify, size, in, in) zero never-negative no-errno cert
    localtime_r gmtime_r (in, in+modify) pointer spares-errno
    asctime ctime (in) pointer spares-errno
    asctime_r ctime_r (in, in+modify) pointer spares-errno has-namesakes
    timegm timelocal (in) any-or-minus-one spares-errno
    strftime_l (in+modify, size, in, in) zero no-errno
    strptime (in, in, in+modify) pointer no-errno
    getdate (in) pointer no-errno spoils-errno check-use
    timespec_get (modify, _) zero no-errno cert
    timespec_getres (modify, _) zero no-errno
    tzset () spares-errno
    clock_gettime clock_getres (_, modify) status spares-errno
    clock_settime (_, in) status
    clock_getcpuclockid (_, modify) error-number
    clock_nanosleep (_, _, in, modify) error-number
    nanosleep (in, modify) status blocks
    timer_create (_, keep, out) status check
    timer_settime (_, _, in, modify) status
    timer_gettime (_, modify) status
    timer_delete (_) status
    timer_getoverrun (_) count`,
  'sys/time.h': `
    gettimeofday (modify) status spares-errno
    settimeofday adjtime () status
    getitimer (_, modify) status spares-errno
    setitimer (_, _, modify) status spares-errno
    utimes lutimes (in) status
    futimes (handle) status
    futimesat (handle, _) status
    timeradd timersub timerclear timerisset () pure`,
  'sys/times.h': `
    times (modify) any-or-minus-one spares-errno`,
  'sys/timex.h': `
    adjtimex ntp_adjtime (in+modify) count`,
};
