#include <errno.h>
#include <signal.h>

#ifdef BROKEN_SIGMASK
int pthread_sigmask(int how, const sigset_t *mask, sigset_t *old)
#undef pthread_sigmask
{
    int status = pthread_sigmask(how, mask, old);
    return status == -1 ? errno : status;
}
#endif
