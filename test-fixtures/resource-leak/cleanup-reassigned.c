#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

extern void close_at(int *fd);
#define AUTO_CLOSE __attribute__((cleanup(close_at)))

int opens_twice(const char *first, const char *second)
{
    AUTO_CLOSE int fd = open(first, O_RDONLY);
    if (fd < 0 || fchdir(fd) < 0)
        return -1;
    fd = open(second, O_RDONLY); // expect: resource-leak
    return fd < 0 ? -1 : fchdir(fd);
}

int declares_it_in_the_loop(char **paths)
{
    for (; *paths; paths++) {
        AUTO_CLOSE int fd = -1;
        fd = open(*paths, O_RDONLY);
        if (fd < 0 || fchdir(fd) < 0)
            return -1;
    }
    return 0;
}

int initialises_it_in_the_loop(char **paths)
{
    for (; *paths; paths++) {
        AUTO_CLOSE int fd = open(*paths, O_RDONLY);
        if (fd < 0 || fchdir(fd) < 0)
            return -1;
    }
    return 0;
}

int calls_the_clean_up_off(const char *path)
{
    AUTO_CLOSE int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    fd = -1;
    return 0;
}

int hands_it_to_a_directory_stream(const char *path)
{
    AUTO_CLOSE int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    DIR *folder = fdopendir(fd);
    if (folder == NULL)
        return -1;
    fd = -1;
    return readdir(folder) != NULL; // expect: resource-leak
}
