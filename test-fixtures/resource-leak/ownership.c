#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

struct reader { FILE *in; };
void watch(int fd);

int stored(struct reader *reader, const char *path)
{
    FILE *in = fopen(path, "r");
    if (!in)
        return -1;
    reader->in = in;
    return 0;
}

void given_away(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd >= 0)
        watch(fd);
}

int overwritten(const char *first, const char *second)
{
    int fd = open(first, O_RDONLY);
    if (fd < 0)
        return -1;
    fd = open(second, O_RDONLY); // expect: resource-leak
    return fd;
}

void lost_at_the_end(const char *path)
{
    DIR *directory = opendir(path);
    if (directory)
        rewinddir(directory);
} // expect: resource-leak

int closed_unless_standard(const char *path)
{
    FILE *in = path[0] == '-' ? stdin : fopen(path, "r");
    if (!in)
        return -1;
    int c = fgetc(in);
    if (path[0] != '-')
        fclose(in);
    return c;
}

int redirects(void)
{
    int fd = open("/dev/null", O_RDWR);
    if (fd < 0)
        return -1;
    int status = dup2(fd, 0);
    if (fd > 2)
        close(fd);
    return status;
}

int not_adopted_after_all(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    FILE *in = fdopen(fd, "r");
    if (!in)
        return -1; // expect: resource-leak
    fclose(in);
    return close(fd); // expect: stream-after-close
}

int fills_a_given_descriptor(int wanted)
{
    int fd = open("/dev/null", O_RDWR);
    if (fd == wanted)
        return 0;
    if (fd >= 0)
        close(fd);
    return -1;
}

static int is_valid(int fd) { return fd > -1; }

int asks_a_predicate(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (!is_valid(fd))
        return -1;
    return close(fd);
}
