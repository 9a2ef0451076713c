#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int closes_only_after_a_match(const char *path)
{
    int number = 0;
    FILE *in = fopen(path, "r");
    if (in != NULL && fscanf(in, "%d", &number) == 1)
        fclose(in);
    return number; // expect: resource-leak
}

int closes_unless_it_was_never_open(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    int error = ioctl(fd, 1, 0);
    if (error == -1)
        error = errno;
    if (error != EBADF)
        close(fd);
    return error;
}
