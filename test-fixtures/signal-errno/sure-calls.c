#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t child;

static void forwards(int number) { kill(child, number); }

static void notes(int number) { (void)!write(STDERR_FILENO, "stop\n", 5); }

static void also_called_with_zero(int number)
{
    if (number == 0) {
        unlink("lock");
        return;
    }
    _exit(1);
}

static void forwards_and_waits(int number)
{
    kill(child, number); // expect: signal-errno
    waitpid(child, NULL, 0);
}

void set_up(void)
{
    signal(SIGHUP, forwards);
    signal(SIGINT, notes);
    signal(SIGQUIT, also_called_with_zero);
    signal(SIGTERM, forwards_and_waits);
}
