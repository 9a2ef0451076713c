#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static int open_or_code(const char *path)
{
    int fd = open(path, O_RDONLY);
    return fd < 0 ? -errno : fd;
}

static int open_input(const char *path)
{
    return strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
}

static int open_if_named(const char *path)
{
    return path ? open(path, O_RDONLY) : 0;
}

static int tuned_socket(const int *options)
{
    int on = 1;
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0)
        return -1;
    if (setsockopt(fd, SOL_SOCKET, options[0], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[1], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[2], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[3], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[4], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[5], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[6], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[7], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[8], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[9], &on, sizeof on) != 0)
        goto fail;
    if (setsockopt(fd, SOL_SOCKET, options[10], &on, sizeof on) != 0)
        goto fail;
    return fd;
fail:
    close(fd);
    return -1;
}

static ssize_t take(int fd, char *buffer)
{
    return read(fd, buffer, 64);
}

int loses_what_came_with_a_code(const char *path)
{
    int fd = open_or_code(path);
    if (fd < 0)
        return fd;
    if (fchdir(fd) != 0)
        return -1; // expect: resource-leak
    return close(fd);
}

int takes_descriptor_0_for_a_code(const char *path)
{
    int fd = open_or_code(path);
    if (!fd) // expect: wrong-check
        return -1;
    return fd;
}

int loses_its_input(const char *path)
{
    int fd = open_input(path);
    if (fd < 0)
        return -1;
    if (fchdir(fd) != 0)
        return -1; // expect: resource-leak
    return close(fd);
}

int may_have_opened_nothing(const char *path)
{
    int fd = open_if_named(path);
    return fd < 0 || fchdir(fd) != 0 ? -1 : 0;
}

int loses_a_tuned_socket(const int *options)
{
    int fd = tuned_socket(options);
    if (fd < 0)
        return -1;
    if (listen(fd, 1) != 0)
        return -1; // expect: resource-leak
    return fd;
}

int asks_the_sign_of_a_size(int fd, char *buffer)
{
    size_t count = take(fd, buffer);
    if (!count)
        return 0;
    if (count < 0) // expect: wrong-check
        return -1;
    return 1;
}

int spares_its_standard_input(const char *path, char *byte)
{
    int fd = open_input(path);
    if (fd < 0)
        return -1;
    int count = read(fd, byte, 1);
    if (fd > 0)
        close(fd);
    return count;
}

int asks_for_standard_input(char *byte)
{
    int fd = open_input("-");
    return fd < 0 ? -1 : read(fd, byte, 1);
}
