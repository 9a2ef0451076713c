import type { Table } from '../library';

/** Files, directories, file systems, mappings and terminals. */
export const FILES: Table = {
  'fcntl.h': `
    open open64 (in, mode) descriptor check opens-descriptor
    openat openat64 (handle, in, mode) descriptor check opens-descriptor
    creat creat64 (in) descriptor check opens-descriptor
    fcntl (handle) count
    fcntl:F_DUPFD fcntl:F_DUPFD_CLOEXEC (handle) descriptor opens-socket copies
    posix_fallocate (handle) error-number
    posix_fadvise (handle) error-number
    posix_fallocate64 (handle) error-number
    posix_fadvise64 (handle) error-number
    fallocate readahead sync_file_range (handle) status
    splice (read, modify, write, modify, count) count check-write blocks
    vmsplice (handle, keep) count check
    name_to_handle_at (handle, in, modify, modify) status check
    open_by_handle_at (handle, in, mode) descriptor check opens-descriptor`,
  'sys/file.h': `
    flock (handle+keep, _) status blocks`,
  'sys/stat.h': `
    stat lstat (in, out) status check probes
    fstat (handle, out) status check
    fstatat (handle, in, out) status check
    mkdir mkfifo chmod (in) status
    fchmod (handle) status
    umask () pure
    stat64 lstat64 (in, out) status check probes
    fstat64 (handle, out) status check
    fstatat64 (handle, in, out) status check
    statx (handle, _, _, _, out) status check
    mknod lchmod chflags lchflags (in) status
    mkdirat mkfifoat mknodat fchmodat (handle, in) status
    utimensat (handle, _) status
    futimens fchflags (handle) status
    S_ISREG S_ISDIR S_ISLNK S_ISCHR S_ISBLK S_ISFIFO S_ISSOCK (_) pure`,
  'sys/sysmacros.h': `
    major minor makedev (_) pure`,
  'utime.h': `
    utime (in) status`,
  'sys/statvfs.h': `
    statvfs statvfs64 (in, out) status check
    fstatvfs fstatvfs64 (handle, out) status check`,
  'sys/vfs.h': `
    statfs statfs64 (in, out) status check
    fstatfs fstatfs64 (handle, out) status check`,
  'sys/uio.h': `
    readv (read, in) count check blocks
    writev (write, in) count check-write blocks
    preadv preadv2 (read, in) count check
    pwritev pwritev2 (write, in) count check-write
    process_vm_readv process_vm_writev (_, in) count check`,
  'aio.h': `
    aio_read aio_write (in+keep) status check
    aio_fsync (_, in+keep) status check
    lio_listio (_, in+keep) status check
    aio_suspend (in) status blocks
    aio_return (in) count
    aio_cancel (handle, _) count`,
  'dirent.h': `
    opendir (in) pointer check opens-directory
    fdopendir (adopt) pointer check opens-directory
    readdir (read) pointer zero-errno check-use
    closedir (close+in) status
    dirfd (handle+alias) pure
    rewinddir (handle) pure
    readdir64 (read) pointer zero-errno check-use
    readdir_r (read, modify, modify) error-number spoils-errno
    scandir scandir64 (in, out, keep, keep) count check
    scandirat (handle, in, out, keep, keep) count check
    getdents64 (read, in+modify, size) count check
    telldir (handle) count spares-errno
    seekdir (handle)
    alphasort versionsort (in, in) pure`,
  'ftw.h': `
    ftw nftw (in, keep) any-or-minus-one`,
  'fts.h': `
    fts_open (in, _, keep) pointer check
    fts_read fts_children (in) pointer
    fts_set fts_close (in) status`,
  'glob.h': `
    glob (in, _, keep, modify) nonzero never-negative no-errno spoils-errno
    globfree (modify) pure`,
  'wordexp.h': `
    wordexp (in, modify) nonzero never-negative no-errno spoils-errno check
    wordfree (modify) pure`,
  'mntent.h': `
    setmntent (in, mode) pointer check opens-stream
    getmntent (read) pointer no-errno spoils-errno check-use has-namesakes
    getmntent_r (read) pointer no-errno spoils-errno check-use
    endmntent (close)
    hasmntopt (in, in) pure`,
  'sys/mount.h': `
    mount () status check
    fsopen (in, _) descriptor check opens-socket
    fsmount fspick open_tree (handle, _, _) descriptor check opens-socket
    fsconfig move_mount mount_setattr (handle) status check
    umount umount2 unmount (in) status`,
  'sys/xattr.h': `
    getxattr lgetxattr (in, in, modify, size) count check-use
    fgetxattr (handle, in, modify, size) count check-use
    listxattr llistxattr (in, modify, size) count check-use
    flistxattr (handle, modify, size) count check-use
    setxattr lsetxattr removexattr lremovexattr (in, in) status
    fsetxattr fremovexattr (handle, in) status`,
  'sys/mman.h': `
    mmap mmap64 (_, size, _, _, _) address check
    munmap msync (_) status
    mremap (keep, size, size) address check
    mprotect madvise mlock mlock2 munlock mlockall munlockall mincore () status
    posix_madvise () error-number
    shm_open (in, mode) descriptor check opens-temporary
    shm_unlink (in) status
    memfd_create (in, _) descriptor check opens-temporary`,
  'termios.h': `
    tcgetattr (handle, modify) status
    tcsetattr tcflush tcflow tcsendbreak (handle) status
    tcdrain (handle) status blocks
    tcgetsid (handle) count
    cfsetispeed cfsetospeed cfsetspeed (in+modify) status spares-errno
    cfgetispeed cfgetospeed (in) pure
    cfmakeraw (in+modify) pure`,
  'pty.h': `
    openpty (out, modify, modify) status check
    forkpty (modify, modify) count check forks`,
  'utmp.h': `
    login_tty (keep) status`,
  'sys/ioctl.h': `
    ioctl (handle, _, ...keep) count`,
};
