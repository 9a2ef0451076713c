#include <errno.h>
#include <unistd.h>
#include "error.h"

void leaves(const char *path, int fd)
{
    if (rmdir(path) != 0) {
        if (fd < 0)
            error(1, errno, "%s", path);
        error(0, errno, "%s", path);
        error(0, errno, "giving up"); // expect: errno-clobbered
    }
}
