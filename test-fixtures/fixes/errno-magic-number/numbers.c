#include <errno.h>
#include <unistd.h>

int discard(const char *path)
{
    if (unlink(path) == 0 || errno == 2)
        return 0;
    if (errno != 11 && errno != 110)
        errno = 22;
    return -1;
}
