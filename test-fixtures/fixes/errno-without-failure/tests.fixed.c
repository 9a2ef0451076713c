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
    while (got < 0 && (errno == EINTR || errno == EAGAIN));
    return got;
}

ssize_t leaves_the_loop(int fd, void *buffer, size_t size)
{
    ssize_t got;
    for (;;) {
        got = read(fd, buffer, size);
        if (got >= 0 || errno != EINTR)
            break;
    }
    return got;
}

int discards_the_result(const char *path)
{
    if (mkdir(path, 0777) != 0 && errno != EEXIST)
        return -1;
    return 0;
}

int tests_errno_alone(const char *path)
{
    int result = rmdir(path);
    if (result != 0)
        return -1;
    return result;
}

int reports_after_success(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        return -1;
    if (info.st_size == 0)
        fprintf(stderr, "100%% empty\n");
    return 0;
}

int explains_after_success(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        return -1;
    if (info.st_size == 0)
        fprintf(stderr, "%s is empty\n", path);
    return 0;
}
