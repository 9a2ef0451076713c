#include <errno.h>
#include <unistd.h>

static int attach(const char *from, const char *to)
{
    if (link(from, to) != 0)
        return -1;
    return 0;
}

static void tidy(const char *path)
{
    rmdir(path);
}

static int remap(const char *from, const char *to)
{
    if (attach(from, to) < 0) {
        tidy(to);
        return -1; // expect: errno-clobbered
    }
    return 0;
}

int is_taken(const char *from, const char *to)
{
    return remap(from, to) < 0 && errno == EEXIST;
}
