import type { Table } from '../library';

/** The system calls and helpers of unistd.h, with their Linux and BSD relatives. */
export const UNISTD: Table = {
  'unistd.h': `
    read (read, in+modify, count) count check blocks
    pread (read, in+modify, count) count check
    write (write, in, count) count check-write blocks
    pwrite (write, in, count) count check-write
    close (close) status check-close
    fsync fdatasync (sync) status check-close
    lseek (handle) count check seeks tells
    ftruncate (handle) status check
    truncate (in) status check
    chdir chroot (in) status check
    fchdir (handle) status check
    chown lchown (in) status check sets-owner
    fchown (handle) status check sets-owner
    link symlink (in, in) status check
    readlink (in, in+modify, size) count check
    unlink rmdir (in+path) status
    unlinkat (handle, in+path) status
    access (in) status probes
    pipe (out) status check opens-pair
    dup (handle) descriptor check-use opens-socket copies
    dup2 (handle, keep) count check-use copies
    getcwd (modify) pointer check
    setuid setgid seteuid setegid setreuid setregid () status check sets-id
    setsid () count serves
    fork () count check forks
    execv execvp execve execl execlp execle (in) status execs
    nice (_) any-or-minus-one zero-errno
    sysconf pathconf fpathconf () any-or-minus-one zero-errno spares-errno
    sysconf:_SC_PAGESIZE sysconf:_SC_PAGE_SIZE sysconf:_SC_CLK_TCK () pure never-null
    isatty (_)
    getopt (_, keep) spares-errno reads-options
    sleep alarm () spares-errno
    usleep (_) status spares-errno
    getpid getppid getuid geteuid getgid getegid () pure
    _exit (status) quits
    daemon () status check serves
    pread64 (read, in+modify, count) count check
    pwrite64 (write, in, count) count check-write
    lseek64 (handle) count check seeks tells
    ftruncate64 (handle) status check
    truncate64 (in) status check
    copy_file_range (read, modify, write, modify, count) count check-write
    syncfs (sync) status
    sync () pure
    lockf (handle+keep) status
    close_range (keep, keep) status closes-all
    closefrom (keep) closes-all
    fchownat (handle, in) status check sets-owner
    linkat (handle, in, handle, in) status check
    symlinkat (in, handle, in) status check
    readlinkat (handle, in, in+modify, size) count check
    faccessat (handle, in) status probes
    eaccess euidaccess revoke (in) status
    pipe2 (out, _) status check opens-pair
    dup3 (handle, keep, _) count check-use copies
    get_current_dir_name () pointer check
    setresuid setresgid setgroups () status check
    getresuid getresgid (modify, modify, modify) status spares-errno
    getgroups (_, modify) count
    setpgid setlogin acct vhangup sethostname setdomainname sethostid () status
    getpgid getsid () count spares-errno
    getpgrp gettid getpagesize getdtablesize gethostid issetugid () pure
    tcgetpgrp (handle) count
    tcsetpgrp (handle) status
    vfork () count check
    execvpe execveat () status execs
    fexecve (handle+keep) status execs
    pause () status only-fails
    ttyname (handle) pointer check-use
    ttyname_r (handle, modify, size) error-number spoils-errno
    getlogin () pointer check-use
    getlogin_r (modify, size) error-number spoils-errno
    getpass (in) pointer check-use
    crypt (in, in) pointer check-use
    gethostname getdomainname (in+modify, size) status
    confstr (_, modify, size) zero zero-errno spares-errno
    getentropy (in+modify, size) status check
    getpeereid (handle, out, out) status check
    brk (_) status
    sbrk (_) address
    syscall (_, ...keep) any-or-minus-one spares-errno
    pledge unveil (_, _) status check
    swab (in, in+modify) pure`,
  'getopt.h': `
    getopt_long getopt_long_only (_, keep, ...keep) spares-errno reads-options`,
};
