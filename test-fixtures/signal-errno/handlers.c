#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int wake_fd;
static volatile sig_atomic_t stopped;

static void wake(void) { (void)!write(wake_fd, "", 1); }

static void through_a_helper(int number)
{
    stopped = number;
    wake(); // expect: signal-errno
}

static void restores(int number)
{
    int saved = errno;
    stopped = number;
    wake();
    errno = saved;
}

static void dies(int number)
{
    unlink("pid");
    signal(number, SIG_DFL);
    raise(number);
}

static void never_installed(int fd) { close(fd); }

static void install(int number, void (*handler)(int))
{
    struct sigaction action = { 0 };
    action.sa_handler = handler;
    sigaction(number, &action, NULL);
}

void set_up(void)
{
    install(SIGINT, through_a_helper);
    install(SIGHUP, restores);
    install(SIGTERM, dies);
    never_installed(3);
}

static void (*on_signal_in_the_loop)(int);

static void run_from_the_loop(int number) { close(number); }

static void defer_signals(void (*callback)(int))
{
    struct sigaction action = { .sa_handler = SIG_IGN };
    sigaction(SIGPIPE, &action, NULL);
    on_signal_in_the_loop = callback;
}

void set_up_the_loop(void)
{
    defer_signals(run_from_the_loop);
}

static void on_reload(int number)
{
    FILE *in = fopen("settings", "r"); // expect: signal-errno
    if (in)
        fclose(in);
}

void installs_reload(void)
{
    signal(SIGHUP, on_reload);
}

static void reaps_by_a_global_action(int number)
{
    waitpid(-1, NULL, number); // expect: signal-errno
}

struct sigaction reaping = { .sa_handler = reaps_by_a_global_action };

static void reaps_on_request(int number)
{
    waitpid(-1, NULL, number); // expect: signal-errno
}

void chooses_a_handler(int is_wanted)
{
    signal(SIGCHLD, is_wanted ? reaps_on_request : SIG_DFL);
}
