#include <errno.h>
#include <unistd.h>

int discard(const char *path)
{
    if (unlink(path) == 0 || errno == ENOENT)
        return 0;
    if (errno != 11 && errno != 110)
        errno = EINVAL;
    return -1;
}
