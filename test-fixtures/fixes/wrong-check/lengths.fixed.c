#include <errno.h>
#include <glob.h>
#include <unistd.h>

int read_magic(int fd, long *magic)
{
    if (read(fd, magic, sizeof *magic) < (ssize_t)sizeof *magic)
        return -1;
    return 0;
}

int was_interrupted(int fd, char *byte)
{
    ssize_t got = read(fd, byte, 1);
    if (got < 0 && errno == EINTR)
        return 1;
    return got < 0 ? -1 : 0;
}

int expand(const char *pattern, glob_t *found)
{
    if (glob(pattern, 0, NULL, found) != 0)
        return -1;
    return 0;
}

int is_broken(int fd, char *byte)
{
    ssize_t got = read(fd, byte, 1);
    if (got < 0 && errno != EAGAIN)
        return 1;
    return 0;
}
