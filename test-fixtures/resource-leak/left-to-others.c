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
