#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void put_back(int *saved) { errno = *saved; }

static void die_of(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}

static void on_interrupt(int number)
{
    unlink("lock");
    die_of(number);
}

static void on_terminate(int number)
{
    struct sigaction original = { .sa_handler = SIG_DFL };
    unlink("lock");
    sigaction(number, &original, NULL);
    kill(getpid(), number);
}

static void on_child(int number)
{
    __attribute__((cleanup(put_back))) int saved = errno;
    while (waitpid(-1, NULL, WNOHANG) > 0)
        continue;
}

void install(void)
{
    signal(SIGINT, on_interrupt);
    signal(SIGTERM, on_terminate);
    signal(SIGCHLD, on_child);
}
