#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static const char *label(int fd)
{
    return isatty(fd) ? "terminal" : "file";
}

void flush(int fd)
{
    if (fsync(fd) != 0) {
        int saved_errno = errno;
        const char *label_result = label(fd);
        errno = saved_errno;
        perror(label_result);
    }
    if (fchdir(fd) != 0) {
        int saved_errno = errno;
        const char *label_result2 = label(fd);
        errno = saved_errno;
        err(1, "cannot enter %s", label_result2);
    }
}
