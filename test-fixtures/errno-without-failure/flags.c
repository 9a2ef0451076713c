#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int failure_in_a_flag(FILE *out, int was_pending)
{
    const int close_failed = fclose(out) != 0;
    if (close_failed && (was_pending || errno != EBADF))
        return -1;
    return 0;
}

int errno_first_in_one_condition(int fd, char *byte)
{
    ssize_t got;
    do
        got = read(fd, byte, 1);
    while (errno == EINTR && got < 0);
    return (int)got;
}

int zeroed_but_never_tested(const char *path)
{
    errno = 0;
    rmdir(path);
    return errno != 0; // expect: errno-without-failure
}

int terminal_or_why_not(int fd)
{
    return isatty(fd) ? 0 : errno;
}
