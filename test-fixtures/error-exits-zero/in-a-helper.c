#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void leave(void)
{
    unlink("lock");
    exit(0);
}

static void leave_with(int status)
{
    unlink("lock");
    exit(status);
}

void enter(const char *path)
{
    if (chdir(path) != 0) {
        perror(path);
        leave(); // expect: error-exits-zero
    }
}

void enter_or_fail(const char *path)
{
    if (chdir(path) != 0) {
        perror(path);
        leave_with(1);
    }
    leave();
}

void reports_and_exits_in_one(const char *path)
{
    if (chdir(path) != 0)
        err(0, "%s", path); // expect: error-exits-zero
}
