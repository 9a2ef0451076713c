#include <err.h>
#include <stdio.h>
#include <unistd.h>

static const char *label(int fd)
{
    return isatty(fd) ? "terminal" : "file";
}

void flush(int fd)
{
    if (fsync(fd) != 0)
        perror(label(fd));
    if (fchdir(fd) != 0)
        err(1, "cannot enter %s", label(fd));
}
