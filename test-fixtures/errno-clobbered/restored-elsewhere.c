#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static void put_back(int *saved) { errno = *saved; }
#define KEEP_ERRNO __attribute__((cleanup(put_back))) int saved_errno = errno

static void note(const char *text, int is_wanted)
{
    KEEP_ERRNO;
    if (is_wanted)
        fputs(text, stderr);
}

static void set_error(int error) { errno = error; }

static void close_if_open(int fd)
{
    if (fd >= 0)
        close(fd);
}

void notes_first(int fd)
{
    if (fsync(fd) != 0) {
        note("syncing", fd);
        perror("fsync");
    }
}

void restores_through_a_setter(int fd)
{
    if (fsync(fd) != 0) {
        int error = errno;
        close(fd);
        set_error(error);
        perror("fsync");
    }
}

void tidies_what_never_opened(const char *path)
{
    int fd = open(path, O_RDONLY);
    close_if_open(fd);
    if (fd < 0)
        perror(path);
}

void tidies_what_did_open(int fd)
{
    if (fsync(fd) != 0) {
        close_if_open(fd);
        perror("fsync"); // expect: errno-clobbered
    }
}

void enter_through_a_pointer(const char *path, int fd)
{
    int *error = &errno;
    if (chdir(path) != 0) {
        int saved = *error;
        close(fd);
        *error = saved;
        perror(path);
    }
}
