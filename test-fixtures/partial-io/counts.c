#include <stdio.h>
#include <unistd.h>

int failure_alone(int fd, const char *data, size_t size)
{
    return write(fd, data, size) == -1 ? -1 : 0; // expect: partial-io
}

int one_byte(int fd)
{
    return write(fd, "", 1) == -1 ? -1 : 0;
}

ssize_t count_is_handed_on(int fd, char *data, size_t size)
{
    ssize_t got = read(fd, data, size);
    if (got < 0)
        perror("read");
    return got;
}

int errno_for_a_short_count(int fd, const char *data, size_t size)
{
    if (write(fd, data, size) != (ssize_t)size) {
        perror("write"); // expect: partial-io
        return -1;
    }
    return 0;
}
