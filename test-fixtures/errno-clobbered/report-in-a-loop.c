#include <err.h>
#include <unistd.h>

void list_unknown(const int *kinds, int count)
{
    for (int i = 0; i < count; i++)
        if (kinds[i] > 9)
            warn("unknown kind %d", kinds[i]);
}

void report_after_close(int fd)
{
    close(fd);
    warn("giving up"); // expect: errno-clobbered
}
