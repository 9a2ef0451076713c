#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

ssize_t retries(int fd, void *buffer, size_t size)
{
    ssize_t got;
    do
        got = read(fd, buffer, size);
    while (errno == EINTR || errno == EAGAIN);
    return got;
}

ssize_t leaves_the_loop(int fd, void *buffer, size_t size)
{
    ssize_t got;
    for (;;) {
        got = read(fd, buffer, size);
        if (errno != EINTR)
            break;
    }
    return got;
}

int discards_the_result(const char *path)
{
    mkdir(path, 0777);
    if (errno != EEXIST)
        return -1;
    return 0;
}

int tests_errno_alone(const char *path)
{
    int result = rmdir(path);
    if (errno)
        return -1;
    return result;
}

int reports_after_success(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        return -1;
    if (info.st_size == 0)
        perror("100% empty");
    return 0;
}

int explains_after_success(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        return -1;
    if (info.st_size == 0)
        fprintf(stderr, "%s is empty: %s\n", path, strerror(errno));
    return 0;
}
