#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int restores(int fd, const char *path)
{
    if (fsync(fd) != 0) {
        int saved_errno = errno;
        close(fd);
        unlink(path);
        errno = saved_errno;
        perror("fsync");
        return -1;
    }
    return 0;
}

int uses_the_copy(int fd)
{
    if (fsync(fd) != 0) {
        int saved_errno = errno;
        close(fd);
        fprintf(stderr, "fsync: %s\n", strerror(saved_errno));
        return -saved_errno;
    }
    return 0;
}

int at_a_label(int fd)
{
    int saved_errno;
    if (fsync(fd) != 0)
        goto fail;
    return 0;
fail:
    saved_errno = errno;
    close(fd);
    errno = saved_errno;
    perror("fsync");
    return -1;
}

int before_the_test(int fd)
{
    int result = fsync(fd);
    int saved_errno = errno;
    close(fd);
    errno = saved_errno;
    if (result != 0)
        perror("fsync");
    return result;
}

int in_a_loop(const int *fds, int count)
{
    if (fsync(fds[0]) != 0) {
        int saved_errno = errno;
        for (int i = 0; i < count; i++)
            close(fds[i]);
        errno = saved_errno;
        perror("fsync");
        return -1;
    }
    return 0;
}

int copies_too_late(int fd)
{
    if (fsync(fd) != 0) {
        int error = errno;
        close(fd);
        return -error;
    }
    return 0;
}

int among_the_arguments(int fd)
{
    if (fsync(fd) != 0) {
        int saved_errno = errno;
        fprintf(stderr, "%ld: %s\n", (long)lseek(fd, 0, SEEK_CUR), strerror(saved_errno));
    }
    return 0;
}

static int spoils_its_return(int fd)
{
    if (fsync(fd) != 0) {
        int saved_errno = errno;
        close(fd);
        errno = saved_errno;
        return -1;
    }
    return 0;
}

void relies_on_it(int fd)
{
    if (spoils_its_return(fd) != 0)
        perror("sync");
}
