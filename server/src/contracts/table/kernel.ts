import type { Table } from '../library';

/** Interfaces that belong to one kernel: Linux's, then those of the BSDs and macOS. */
export const KERNEL: Table = {
  'sys/epoll.h': `
    epoll_create epoll_create1 (_) descriptor check opens-socket
    epoll_ctl (handle, _, handle+keep, keep) status
    epoll_wait epoll_pwait epoll_pwait2 (handle, in+modify) count check-use blocks waits-for-descriptors`,
  'sys/eventfd.h': `
    eventfd (_, _) descriptor check opens-socket
    eventfd_read (handle, modify) status
    eventfd_write (handle, _) status`,
  'sys/signalfd.h': `
    signalfd (keep, in, _) descriptor check-use`,
  'sys/timerfd.h': `
    timerfd_create (_, _) descriptor check opens-socket
    timerfd_settime (handle, _, in, modify) status
    timerfd_gettime (handle, modify) status`,
  'sys/inotify.h': `
    inotify_init inotify_init1 () descriptor check opens-socket
    inotify_add_watch (handle, in, _) count
    inotify_rm_watch (handle, _) status`,
  'sys/fanotify.h': `
    fanotify_init (_, _) descriptor check opens-socket
    fanotify_mark (handle) status`,
  'sys/pidfd.h': `
    pidfd_open (_, _) descriptor check opens-socket
    pidfd_getfd (handle, _, _) descriptor check opens-socket
    pidfd_send_signal (handle) status`,
  'sys/sendfile.h': `
    sendfile sendfile64 (handle, handle, _, _) count check blocks has-namesakes`,
  'sys/random.h': `
    getrandom (in+modify, size, _) count check`,
  'sys/prctl.h': `
    prctl (_, ...keep) count`,
  'sys/personality.h': `
    personality (_) count`,
  'sys/sysinfo.h': `
    sysinfo (modify) status spares-errno has-namesakes
    get_nprocs get_nprocs_conf () spares-errno`,
  'sys/auxv.h': `
    getauxval (_) any zero-errno spares-errno`,
  'sys/swap.h': `
    swapon swapoff (in) status`,
  'sys/klog.h': `
    klogctl (_, modify, _) count check-use`,
  'sys/quota.h': `
    quotactl (_, _, _, modify) count`,
  'sys/event.h': `
    kqueue kqueue1 () descriptor check opens-socket
    kevent (handle, keep, _, modify) count blocks`,
  'sys/sysctl.h': `
    sysctl (in, _, modify, modify) count
    sysctlbyname sysctlnametomib (in, modify, modify) status`,
  'sys/capsicum.h': `
    cap_enter () status check
    cap_rights_limit cap_ioctls_limit cap_fcntls_limit (handle) status`,
};
