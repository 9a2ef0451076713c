#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

void close_at(void *fd);

void *closed_by_the_handler(void *path)
{
    int fd = -1;
    pthread_cleanup_push(close_at, &fd);
    fd = open(path, O_RDONLY);
    if (fd >= 0 && fchdir(fd) != 0)
        perror(path);
    pthread_cleanup_pop(1);
    return NULL;
}

static FILE *stream_of(unsigned fd_and_mode) { return fdopen(fd_and_mode >> 1, fd_and_mode & 1 ? "w" : "r"); }

static FILE *reader_of(int fd) { return stream_of(fd << 1); }

FILE *packed_with_a_flag(const char *path)
{
    int fd = open(path, O_RDONLY);
    return fd < 0 ? NULL : reader_of(fd);
}
