#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

int negated(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (!fd)
        return -1;
    return fd;
}

int positive(const char *path)
{
    int fd;
    if ((fd = open(path, O_RDONLY)) > 0)
        return fd;
    return -1;
}

void *mapped(int fd)
{
    void *start = mmap(NULL, 64, PROT_READ, MAP_PRIVATE, fd, 0);
    if (NULL == start)
        return NULL;
    return start;
}

int items(FILE *out, const char *data, size_t count)
{
    if (fwrite(data, 1, count, out) < 0)
        return -1;
    return 0;
}

int size_for_count(FILE *in, long *value)
{
    if (fread(value, sizeof *value, 1, in) != sizeof *value)
        return -1;
    return 0;
}

int in_unsigned(int fd, char *data, size_t size)
{
    size_t got = read(fd, data, size);
    if (got < 0)
        return -1;
    return data[0] ? got : size;
}

int in_char(FILE *in)
{
    char last = 0, c;
    while ((c = getc(in)) != EOF)
        last = c;
    return last;
}

int joined(pthread_t thread)
{
    if (pthread_join(thread, NULL) < 0)
        return -1;
    return 0;
}

int closed_late(const char *path)
{
    int fd;
    if ((fd = open(path, O_RDONLY) < 0))
        return -1;
    return fd;
}

int minus(const char *path)
{
    return rmdir(path) != 0 && errno == -ENOENT;
}

int kernel_style(pthread_t thread, int quiet)
{
    if (quiet || pthread_detach(thread) == -EINVAL)
        return -1;
    return 0;
}

int priority(void)
{
    int value = getpriority(PRIO_PROCESS, 0);
    if (value < 0)
        return -100;
    return value;
}

void inverted(const char *path)
{
    if (chdir(path) == 0)
        fputs("chdir failed\n", stderr);
}

int lines(FILE *in)
{
    char line[80];
    int sum = 0;
    while (!feof(in)) {
        fgets(line, sizeof line, in);
        sum += line[0];
    }
    return sum;
}

int bytes(FILE *in)
{
    int sum = 0;
    while (!feof(in)) {
        int c = getc(in);
        sum += c;
    }
    return sum;
}

int looked_for_in_result(int fd)
{
    if (fchdir(fd) == -EACCES)
        return -1;
    return 0;
}
