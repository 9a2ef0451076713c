#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

int wants_only_the_name(char *pattern)
{
    return mkstemp(pattern) < 0 ? -1 : 0; // expect: resource-leak
}

int takes_a_number_that_came_free(const char *path)
{
    close(STDIN_FILENO);
    return open(path, O_RDONLY) < 0 ? -1 : 0;
}

int fills_a_gap(void)
{
    return open("/dev/null", O_RDWR) < 0 ? -1 : 0;
}

int loses_a_copy(int original)
{
    int copy = fcntl(original, F_DUPFD_CLOEXEC, 3);
    if (copy < 0)
        return -1;
    if (fchdir(copy) < 0)
        return -1; // expect: resource-leak
    return copy;
}
