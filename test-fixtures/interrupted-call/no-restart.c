#define _GNU_SOURCE
#include <errno.h>
#include <signal.h>
#include <unistd.h>

static void note(int number) { (void)number; }

void install(void)
{
    struct sigaction action = { .sa_handler = note };
    sigaction(SIGWINCH, &action, NULL);
}

int fatal(char *key)
{
    return read(0, key, 1) < 0 ? -1 : 0; // expect: interrupted-call
}

int retried(char *key)
{
    while (read(0, key, 1) < 0)
        if (errno != EINTR)
            return -1;
    return 0;
}

int retried_by_the_macro(char *key)
{
    return TEMP_FAILURE_RETRY(read(0, key, 1)) < 0 ? -1 : 0;
}
