#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct source { int fd; char *name; };

static int refuse(int fd, int kind)
{
    if (kind != 0) {
        errno = EINVAL;
        close(fd);
        return -1; // expect: errno-clobbered
    }
    return close(fd);
}

void reports_the_refusal(int fd, int kind)
{
    if (refuse(fd, kind) < 0)
        perror("refuse");
}

static void source_free(struct source *source)
{
    if (source->fd >= 0)
        close(source->fd);
    free(source);
}

static struct source *source_open(struct source *source, const char *path)
{
    source->fd = open(path, O_RDONLY);
    if (source->fd < 0) {
        source_free(source);
        return NULL;
    }
    return source;
}

void reports_the_open(struct source *source, const char *path)
{
    if (!source_open(source, path))
        perror(path);
}

static int log_line(const char *format, ...)
{
    va_list arguments;
    if (!format) {
        errno = EINVAL;
        return -1;
    }
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    return 0;
}

int logger_that_names_errors_of_its_own(const char *path)
{
    if (chdir(path) == 0)
        return 0;
    log_line("cannot enter %s\n", path);
    return -errno; // expect: errno-clobbered
}
