import type { Table } from '../library';

/** Users, groups, and facts about the system. */
export const USERS: Table = {
  'pwd.h': `
    getpwnam getpwuid getpwent () pointer zero-errno check-use
    getpwnam_r getpwuid_r (_, modify, modify, size, modify) error-number spoils-errno
    getpwent_r (modify, modify, size, modify) error-number spoils-errno
    fgetpwent_r (read, modify, modify, size, modify) error-number spoils-errno
    fgetpwent (read) pointer check-use
    putpwent (in, write) status buffered
    setpwent endpwent ()`,
  'grp.h': `
    getgrnam getgrgid getgrent () pointer zero-errno check-use
    getgrnam_r getgrgid_r (_, modify, modify, size, modify) error-number spoils-errno
    getgrent_r (modify, modify, size, modify) error-number spoils-errno
    fgetgrent_r (read, modify, modify, size, modify) error-number spoils-errno
    fgetgrent (read) pointer check-use
    putgrent (in, write) nonzero buffered
    initgroups (in, _) status check
    getgrouplist (in, _, modify, modify) count no-errno spoils-errno
    setgrent endgrent ()`,
  'shadow.h': `
    getspnam getspent () pointer check-use
    lckpwdf () status
    ulckpwdf () status
    setspent endspent ()`,
  'utmpx.h': `
    getutxent getutxid getutxline () pointer check-use
    pututxline (in) pointer
    setutxent endutxent ()`,
  'sys/utsname.h': `
    uname (modify) count spares-errno`,
};
