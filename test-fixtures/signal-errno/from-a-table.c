#include <signal.h>
#include <unistd.h>

static int wake_fd;

static void wake(int number)
{
    (void)!write(wake_fd, &number, 1); // expect: signal-errno
}

static void give_up(int number)
{
    unlink("/run/tool.pid");
    kill(getpid(), SIGKILL);
}

static const struct { int number; void (*handler)(int); } handlers[] = { { SIGHUP, wake }, { SIGTERM, give_up } };

void install(void)
{
    for (int i = 0; i < 2; i++)
        signal(handlers[i].number, handlers[i].handler);
}

static void clean_up(int number)
{
    unlink("/run/tool.pid");
    if (number)
        _exit(number);
}

void install_clean_up(void)
{
    signal(SIGINT, clean_up);
}
