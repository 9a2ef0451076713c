import type { Table } from '../library';

/** Processes, signals, limits, scheduling, and the communication between processes. */
export const PROCESSES: Table = {
  'sys/wait.h': `
    wait (modify) count blocks
    waitpid (handle, modify) count blocks
    waitid (_, _, modify) status blocks
    wait3 (modify, _, modify) count blocks
    wait4 (handle, modify, _, modify) count blocks
    WIFEXITED WEXITSTATUS WIFSIGNALED WTERMSIG WIFSTOPPED WSTOPSIG WIFCONTINUED WCOREDUMP (_) pure`,
  'spawn.h': `
    posix_spawn posix_spawnp (modify, in) error-number spoils-errno check
    posix_spawn_file_actions_init (modify) error-number
    posix_spawn_file_actions_destroy posix_spawnattr_destroy (modify) error-number never-fails
    posix_spawn_file_actions_addchdir_np (modify) error-number
    posix_spawn_file_actions_addclose posix_spawn_file_actions_addopen (modify, keep) error-number
    posix_spawn_file_actions_addfchdir_np (modify, keep) error-number
    posix_spawn_file_actions_adddup2 (modify, keep, keep) error-number
    posix_spawnattr_init (modify) error-number
    posix_spawnattr_setflags (modify) error-number never-fails
    posix_spawnattr_setpgroup posix_spawnattr_setsigmask posix_spawnattr_setsigdefault (modify) error-number never-fails
    posix_spawnattr_setschedparam posix_spawnattr_setschedpolicy (modify) error-number
    posix_spawnattr_getflags posix_spawnattr_getpgroup posix_spawnattr_getsigmask (_, modify) error-number
    posix_spawnattr_getsigdefault (_, modify) error-number`,
  'signal.h': `
    signal (_, handler) handler spares-errno cert
    raise (_) nonzero spares-errno cert
    sigaction (_, _, modify) status spares-errno
    sigprocmask (_, _, modify) status spares-errno
    pthread_sigmask (_, _, modify) error-number
    pthread_sigmask:SIG_BLOCK pthread_sigmask:SIG_UNBLOCK (_, _, modify) error-number never-fails
    pthread_sigmask:SIG_SETMASK (_, _, modify) error-number never-fails
    sigemptyset sigfillset sigaddset sigdelset (modify) status spares-errno
    sigismember (modify) pure
    kill (handle) status
    kill:0 (handle) status probes
    bsd_signal sysv_signal sigset (_, handler) handler spares-errno
    killpg sigqueue tgkill (handle) status
    sigaltstack (keep, modify) status spares-errno
    sigpending (modify) status spares-errno
    siginterrupt sighold sigrelse sigignore (_) status spares-errno
    sigsuspend (in) status only-fails
    sigwait (in, modify) error-number never-fails
    sigwaitinfo sigtimedwait (in, modify) count blocks
    psignal psiginfo (_, text) stderr logs`,
  'sys/resource.h': `
    getpriority () any-or-minus-one zero-errno
    getrlimit (_, modify) status spares-errno
    setrlimit setpriority () status
    getrlimit64 (_, modify) status spares-errno
    setrlimit64 () status
    prlimit (_, _, _, modify) status
    getrusage (_, modify) status spares-errno`,
  'sched.h': `
    sched_yield () status spares-errno
    sched_setaffinity sched_setparam () status
    sched_getaffinity (_, _, modify) status
    sched_getparam sched_rr_get_interval (_, modify) status
    sched_setscheduler sched_getscheduler () count
    sched_get_priority_max sched_get_priority_min sched_getcpu () count spares-errno
    unshare (_) status check
    setns (handle, _) status check
    CPU_ZERO CPU_SET CPU_CLR CPU_ISSET CPU_COUNT () pure`,
  'sys/ptrace.h': `
    ptrace () any-or-minus-one zero-errno peeks`,
  'sys/ipc.h': `
    ftok (in, _) any-or-minus-one`,
  'sys/shm.h': `
    shmget () descriptor check
    shmat (handle, _, _) address check
    shmdt (_) status
    shmctl (handle, _, modify) count`,
  'sys/sem.h': `
    semget () descriptor check
    semop semtimedop (handle, in) status blocks
    semctl (handle, _, _, ...keep) count`,
  'sys/msg.h': `
    msgget () descriptor check
    msgsnd (handle, in, size) status check blocks
    msgrcv (handle, in+modify, size) count check blocks
    msgctl (handle, _, modify) count`,
  'mqueue.h': `
    mq_open (in, mode) descriptor check
    mq_close (_) status
    mq_unlink (in) status
    mq_send mq_timedsend (handle, _, size) status check blocks
    mq_receive mq_timedreceive (handle, in+modify, size) count check blocks
    mq_getattr (handle, modify) status
    mq_setattr (handle, in, modify) status
    mq_notify (handle+keep) status`,
};
