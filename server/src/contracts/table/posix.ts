import type { Table } from '../library';

/** The functions that POSIX adds to ISO C. */
export const POSIX: Table = {
  'stdio.h': `
    fdopen (adopt, mode) pointer check opens-stream
    fmemopen open_memstream (keep, keep) pointer check opens-temporary cert
    popen (in, mode) pointer check opens-pipe
    pclose (close+in) count
    fileno (handle+alias) pure
    fseeko (handle+flush, size) status check
    ftello (handle) count check-use
    getline (modify, modify, read) count check
    getdelim (modify, modify, _, read) count check
    dprintf vdprintf (write, format, ...text) negative
    renameat (_, in, _, in) status check
    flockfile funlockfile (handle) pure`,
  'fcntl.h': `
    open open64 (in, mode) descriptor check opens-descriptor
    openat openat64 (_, in, mode) descriptor check opens-descriptor
    creat creat64 (in) descriptor check opens-descriptor
    fcntl (handle) count
    posix_fallocate (handle) error-number check
    posix_fadvise (handle) error-number`,
  'unistd.h': `
    read (read, in+modify, count) count check blocks
    pread (read, in+modify, count) count check
    write (write, in, count) count check-write blocks
    pwrite (write, in, count) count check-write
    close (close) status check-close
    fsync fdatasync (sync) status check-close
    lseek (handle) count check
    ftruncate (handle) status check
    truncate (in) status check
    chdir chroot (in) status check
    fchdir (handle) status check
    chown lchown (in) status check
    fchown (handle) status check
    link symlink (in, in) status check
    readlink (in, in+modify, size) count check
    unlink rmdir (in+path) status
    unlinkat (_, in+path) status
    access (in) status
    pipe (out) status check
    dup (handle) descriptor check-use opens-socket
    dup2 (handle, keep) descriptor check-use
    getcwd (modify) pointer check
    setuid setgid seteuid setegid setreuid setregid () status check
    setsid () count serves
    fork () count check forks
    execv execvp execve execl execlp execle (in) status execs
    nice (_) any-or-minus-one zero-errno
    sysconf pathconf fpathconf () any-or-minus-one zero-errno spares-errno
    isatty (_)
    sleep usleep alarm () spares-errno
    getpid getppid getuid geteuid getgid getegid () pure
    _exit (status) quits`,
  'sys/stat.h': `
    stat lstat (in, out) status check
    fstat (handle, out) status check
    fstatat (_, in, out) status check
    mkdir mkfifo chmod (in) status
    fchmod (handle) status
    umask () pure`,
  'stdlib.h': `
    mkstemp mkostemp (in+modify) descriptor check opens-descriptor
    mkdtemp (in+modify) pointer check
    realpath (in, modify) pointer check
    posix_memalign (out) error-number check-alloc cert
    setenv unsetenv (in) status spares-errno
    putenv (keep) status spares-errno`,
  'string.h': `
    strerror_r (errnum, modify, size) pure
    strnlen (in) pure
    stpcpy (in+modify, in) pure
    strtok_r strsep (modify) pure
    strsignal () pure`,
  'strings.h': `
    strcasecmp strncasecmp (in, in) pure
    bzero (in+modify) pure`,
  'dirent.h': `
    opendir (in) pointer check opens-directory
    fdopendir (adopt) pointer check opens-directory
    readdir (read) pointer zero-errno check-use
    closedir (close+in) status
    dirfd (handle+alias) pure
    rewinddir (handle)`,
  'pwd.h': `
    getpwnam getpwuid getpwent () pointer zero-errno check-use
    getpwnam_r getpwuid_r (_, modify, modify, size, modify) error-number spoils-errno check`,
  'grp.h': `
    getgrnam getgrgid getgrent () pointer zero-errno check-use
    getgrnam_r getgrgid_r (_, modify, modify, size, modify) error-number spoils-errno check`,
  'sys/mman.h': `
    mmap mmap64 (_, size, _, _, _) address check
    munmap msync (_) status`,
  'sys/resource.h': `
    getpriority () any-or-minus-one zero-errno
    getrlimit (_, out) status check-use
    setrlimit setpriority () status`,
  'sys/wait.h': `
    wait (modify) count blocks
    waitpid (handle, modify) count blocks`,
  'signal.h': `
    sigaction (_, _, modify) status spares-errno
    sigprocmask (_, _, modify) status spares-errno
    pthread_sigmask (_, _, modify) error-number
    sigemptyset sigfillset sigaddset sigdelset sigismember (modify) pure
    kill (handle) status`,
  'setjmp.h': `
    siglongjmp _longjmp () jumps`,
  'sys/socket.h': `
    socket () descriptor check opens-socket
    socketpair (_, _, _, out) status check
    accept (handle) descriptor check opens-socket blocks
    bind (handle) status check
    listen (handle) status check serves
    connect (handle) status check blocks
    setsockopt getsockopt getsockname getpeername shutdown (handle) status
    recv recvfrom (read, in+modify, count) count check blocks
    recvmsg (read, in) count check blocks
    send sendto (write, in, count) count check-write blocks
    sendmsg (write, in) count check-write blocks`,
  'poll.h': `
    poll (keep) count blocks`,
  'sys/select.h': `
    select () count blocks
    FD_ZERO FD_ISSET () pure
    FD_SET FD_CLR (keep) pure`,
  'arpa/inet.h': `
    htonl htons ntohl ntohs inet_ntoa () pure`,
  'netdb.h': `
    getaddrinfo (_, _, _, out) nonzero no-errno spoils-errno check
    getnameinfo () nonzero no-errno spoils-errno
    freeaddrinfo gai_strerror () pure`,
  'pthread.h': `
    pthread_create (modify, _, keep, keep) error-number check
    pthread_join pthread_detach pthread_cancel pthread_kill () error-number
    pthread_mutex_init pthread_mutex_destroy pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock () error-number
    pthread_cond_init pthread_cond_destroy pthread_cond_wait pthread_cond_timedwait pthread_cond_signal () error-number
    pthread_self pthread_equal () pure
    pthread_exit (keep) jumps`,
  'syslog.h': `
    syslog vsyslog (_, format, ...text) logs
    openlog closelog ()`,
  'libintl.h': `
    gettext (_) pure transparent
    dgettext dcgettext ngettext dngettext () pure`,
};
