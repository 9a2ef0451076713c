import type { Table } from '../library';

/** POSIX threads, semaphores and ISO C threads. sem_open is left out: SEM_FAILED is NULL here and -1 there. */
export const THREADS: Table = {
  'pthread.h': `
    pthread_create (modify, _, keep, keep) error-number check starts-thread
    pthread_join pthread_detach pthread_cancel pthread_kill () error-number
    pthread_mutex_init pthread_mutex_destroy pthread_mutex_lock pthread_mutex_trylock () error-number
    pthread_mutex_unlock () error-number
    pthread_cond_init pthread_cond_destroy pthread_cond_wait pthread_cond_timedwait () error-number
    pthread_cond_signal () error-number
    pthread_self pthread_equal () pure
    pthread_exit (keep) jumps
    pthread_tryjoin_np pthread_timedjoin_np pthread_sigqueue () error-number
    pthread_setcancelstate pthread_setcanceltype () error-number never-fails
    pthread_once (modify, keep) error-number
    pthread_atfork (keep, keep, keep) error-number
    pthread_key_create (modify, keep) error-number
    pthread_key_delete () error-number
    pthread_setspecific (_, keep) error-number
    pthread_getspecific () pure
    pthread_setschedparam pthread_getschedparam pthread_setschedprio pthread_setconcurrency () error-number
    pthread_getcpuclockid pthread_setaffinity_np pthread_getaffinity_np () error-number
    pthread_setname_np pthread_getname_np pthread_getattr_np () error-number spoils-errno
    pthread_attr_init () error-number never-fails
    pthread_attr_setaffinity_np () error-number
    pthread_attr_destroy pthread_attr_setdetachstate pthread_attr_getdetachstate () error-number never-fails
    pthread_attr_setstacksize () error-number
    pthread_attr_getstacksize pthread_attr_setguardsize pthread_attr_getguardsize () error-number
    pthread_attr_setscope pthread_attr_getscope pthread_attr_setschedparam pthread_attr_getschedparam () error-number
    pthread_attr_setschedpolicy pthread_attr_getschedpolicy pthread_attr_setinheritsched () error-number
    pthread_attr_getinheritsched pthread_attr_getstack () error-number
    pthread_attr_setstack (modify, keep, size) error-number
    pthread_mutex_timedlock pthread_mutex_clocklock pthread_mutex_consistent () error-number
    pthread_mutexattr_init () error-number
    pthread_mutexattr_destroy pthread_mutexattr_settype pthread_condattr_destroy () error-number never-fails
    pthread_mutexattr_gettype pthread_mutexattr_setpshared pthread_mutexattr_getpshared () error-number
    pthread_mutexattr_setprotocol pthread_mutexattr_getprotocol pthread_mutexattr_setrobust () error-number
    pthread_mutexattr_getrobust () error-number
    pthread_cond_broadcast pthread_cond_clockwait () error-number
    pthread_condattr_init pthread_condattr_setclock pthread_condattr_getclock () error-number
    pthread_condattr_setpshared pthread_condattr_getpshared () error-number
    pthread_rwlock_init pthread_rwlock_destroy pthread_rwlock_rdlock pthread_rwlock_wrlock () error-number
    pthread_rwlock_unlock pthread_rwlock_tryrdlock pthread_rwlock_trywrlock pthread_rwlock_timedrdlock () error-number
    pthread_rwlock_timedwrlock () error-number
    pthread_rwlockattr_init pthread_rwlockattr_destroy pthread_rwlockattr_setpshared () error-number
    pthread_spin_init pthread_spin_destroy pthread_spin_lock pthread_spin_trylock pthread_spin_unlock () error-number
    pthread_barrier_init pthread_barrier_destroy pthread_barrierattr_init pthread_barrierattr_destroy () error-number
    pthread_barrierattr_setpshared () error-number
    pthread_barrier_wait pthread_testcancel () pure`,
  'semaphore.h': `
    sem_init sem_destroy sem_post sem_close sem_getvalue () status spares-errno
    sem_wait sem_timedwait sem_clockwait () status blocks
    sem_trywait () status
    sem_unlink (in) status`,
  'threads.h': `
    thrd_create (modify, keep, keep) nonzero no-errno check starts-thread cert
    thrd_join thrd_detach thrd_sleep () nonzero no-errno cert
    mtx_init mtx_lock mtx_timedlock mtx_trylock mtx_unlock () nonzero no-errno cert
    cnd_init cnd_signal cnd_broadcast cnd_wait cnd_timedwait () nonzero no-errno cert
    tss_create (modify, keep) nonzero no-errno cert
    tss_set (_, keep) nonzero no-errno cert
    tss_get () pure cert
    tss_delete mtx_destroy cnd_destroy thrd_current thrd_equal thrd_yield () pure
    thrd_exit (_) jumps`,
};
