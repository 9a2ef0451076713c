#include <errno.h>
#include <unistd.h>

int is_done(const char *path, int is_last)
{
    int state = 0;
    if (rmdir(path) != 0)
        state = errno;
    else if (is_last)
        state = 1;
    return state == 1;
}
