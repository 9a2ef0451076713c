#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int restores(int fd, const char *path)
{
    if (fsync(fd) != 0) {
        close(fd);
        unlink(path);
        perror("fsync");
        return -1;
    }
    return 0;
}

int uses_the_copy(int fd)
{
    if (fsync(fd) != 0) {
        close(fd);
        fprintf(stderr, "fsync: %s\n", strerror(errno));
        return -errno;
    }
    return 0;
}

int at_a_label(int fd)
{
    if (fsync(fd) != 0)
        goto fail;
    return 0;
fail:
    close(fd);
    perror("fsync");
    return -1;
}

int before_the_test(int fd)
{
    int result = fsync(fd);
    close(fd);
    if (result != 0)
        perror("fsync");
    return result;
}

int in_a_loop(const int *fds, int count)
{
    if (fsync(fds[0]) != 0) {
        for (int i = 0; i < count; i++)
            close(fds[i]);
        perror("fsync");
        return -1;
    }
    return 0;
}

int copies_too_late(int fd)
{
    if (fsync(fd) != 0) {
        close(fd);
        int error = errno;
        return -error;
    }
    return 0;
}

int among_the_arguments(int fd)
{
    if (fsync(fd) != 0)
        fprintf(stderr, "%ld: %s\n", (long)lseek(fd, 0, SEEK_CUR), strerror(errno));
    return 0;
}

static int spoils_its_return(int fd)
{
    if (fsync(fd) != 0) {
        close(fd);
        return -1;
    }
    return 0;
}

void relies_on_it(int fd)
{
    if (spoils_its_return(fd) != 0)
        perror("sync");
}
