#include <errno.h>
#include <signal.h>
#include <stddef.h>
#include <sys/wait.h>

static void reap(int number)
{
    if (waitpid(-1, NULL, WNOHANG) < 0)
        return;
    kill(0, number);
}

static void half_done(int number)
{
    int old = errno;
    if (waitpid(number, NULL, WNOHANG) < 0)
        return;
    errno = old;
}

void install(void)
{
    signal(SIGCHLD, reap);
    signal(SIGHUP, half_done);
}
