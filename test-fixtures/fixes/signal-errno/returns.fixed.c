#include <errno.h>
#include <signal.h>
#include <stddef.h>
#include <sys/wait.h>

static void reap(int number)
{
    int saved_errno = errno;
    if (waitpid(-1, NULL, WNOHANG) < 0) {
        errno = saved_errno;
        return;
    }
    kill(0, number);
    errno = saved_errno;
}

static void half_done(int number)
{
    int old = errno;
    if (waitpid(number, NULL, WNOHANG) < 0) {
        errno = old;
        return;
    }
    errno = old;
}

void install(void)
{
    signal(SIGCHLD, reap);
    signal(SIGHUP, half_done);
}
