/* One variable holds first a call's result, and then its errno. */
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

extern const int DONE;

int enter(const char *path)
{
    int status = chdir(path);
    if (status != DONE)
        status = errno;
    if (status == ENOMEM)
        fputs("out of memory\n", stderr);
    return status;
}

int enter_without_the_copy(const char *path)
{
    int status = chdir(path);
    if (status == ENOMEM) // expect: wrong-check
        fputs("out of memory\n", stderr);
    return status == DONE ? 0 : -1;
}
