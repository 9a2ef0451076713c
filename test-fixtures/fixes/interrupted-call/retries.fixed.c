#include <errno.h>
#include <signal.h>
#include <unistd.h>

static void note(int number)
{
    (void)number;
}

void install(void)
{
    struct sigaction action = { .sa_handler = note };
    sigaction(SIGWINCH, &action, NULL);
}

int declared(char *key)
{
    ssize_t got;
    do {
        got = read(0, key, 1);
    } while (got < 0 && errno == EINTR);
    if (got < 0)
        return -1;
    return 0;
}

int in_condition(char *key)
{
    ssize_t read_result;
    do {
        read_result = read(0, key, 1);
    } while (read_result < 0 && errno == EINTR);
    if (read_result < 0)
        return -1;
    return 0;
}
