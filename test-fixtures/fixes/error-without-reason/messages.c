#include <err.h>
#include <stdio.h>
#include <unistd.h>

void enter(const char *path)
{
    if (chdir(path) != 0)
        fprintf(stderr, "cannot enter %s.\n", path);
    if (rmdir(path) != 0)
        errx(1, "cannot remove %s", path);
}
