#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void discard(char *path)
{
    if (unlink(path) != 0) {
        int saved_errno = errno;
        free(path);
        errno = saved_errno;
        perror("unlink");
    }
}
