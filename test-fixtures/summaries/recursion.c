#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static void ping(int depth);

static void pong(int depth)
{
    int saved = errno;
    if (depth > 0)
        ping(depth - 1);
    errno = saved;
}

static void ping(int depth)
{
    int saved = errno;
    fprintf(stderr, "%d\n", depth);
    pong(depth);
    errno = saved;
}

void keeps_errno_round_a_cycle(const char *path)
{
    if (rmdir(path) != 0) {
        ping(3);
        perror(path);
    }
}
