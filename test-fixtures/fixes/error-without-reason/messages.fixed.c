#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void enter(const char *path)
{
    if (chdir(path) != 0)
        fprintf(stderr, "cannot enter %s: %s\n", path, strerror(errno));
    if (rmdir(path) != 0)
        err(1, "cannot remove %s", path);
}
