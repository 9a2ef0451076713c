#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

struct format { int (*load)(int fd); };

extern int adopt(int fd);

int lends_it_to_a_method(const struct format *format, const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (format->load(fd) != 0)
        return -1; // expect: resource-leak
    close(fd);
    return 0;
}

int gives_it_away_on_success(const struct format *format, const char *path, int is_late)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (format->load(fd) != 0)
        close(fd);
    return is_late ? -1 : 0;
}

int leaves_it_to_an_unseen_function(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (adopt(fd) != 0)
        return -1;
    close(fd);
    return 0;
}

int wraps_its_callers_descriptor(int fd, int *number)
{
    FILE *in = fdopen(fd, "r");
    if (in == NULL)
        return -1;
    if (fscanf(in, "%d", number) != 1)
        return -1; // expect: resource-leak
    fclose(in);
    return 0;
}

int fails_after_a_library_has_had_it(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    adopt(fd);
    if (chdir(path) != 0)
        return -1; // expect: resource-leak
    close(fd);
    return 0;
}

int returns_it_only_when_locked(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (flock(fd, LOCK_EX) != 0)
        return -1; // expect: resource-leak
    return fd;
}

static void drop(int fd)
{
    close(fd);
}

static int consume(int fd)
{
    char byte;
    if (read(fd, &byte, 1) == 1)
        return 0;
    drop(fd);
    return -1;
}

int leaves_it_to_a_helper_that_failed(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (consume(fd) < 0)
        return -1;
    close(fd);
    return 0;
}
