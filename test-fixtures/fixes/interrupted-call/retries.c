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
    ssize_t got = read(0, key, 1);
    if (got < 0)
        return -1;
    return 0;
}

int in_condition(char *key)
{
    if (read(0, key, 1) < 0)
        return -1;
    return 0;
}
