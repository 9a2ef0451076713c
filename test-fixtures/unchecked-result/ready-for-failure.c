#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

long age_or_zero(const char *path, FILE *log)
{
    struct stat info;
    memset(&info, 0, sizeof info);
    fputs(path, log);
    stat(path, &info);
    return info.st_mtime;
}

long age_of_second(const char *first, const char *second)
{
    struct stat info;
    memset(&info, 0, sizeof info);
    if (stat(first, &info) != 0)
        return -1;
    stat(second, &info); // expect: unchecked-result
    return info.st_mtime;
}

int redirects_if_it_can(const char *path)
{
    int fd = open(path, O_WRONLY);
    if (fd < 0)
        perror(path);
    dup2(fd, STDOUT_FILENO);
    return fd;
}

int adds_up_and_then_looks(int fd, char *buffer, int size)
{
    int count;
    do {
        count = read(fd, buffer, size);
        buffer += count;
        size -= count;
    } while (count > 0);
    return count < 0 ? -1 : 0;
}
