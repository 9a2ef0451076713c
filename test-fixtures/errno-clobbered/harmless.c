#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern int debug_mask;

#define DBG(text) do { if (debug_mask) fputs(text, stderr); } while (0)
#define TRACE(...) fprintf(stderr, __VA_ARGS__)
#define REPORT(text) (fputs("tool: ", stderr), perror(text))

static void forget(char *name)
{
    DBG("forgetting");
    free(name);
}

static void become(uid_t user)
{
    if (seteuid(user) != 0)
        abort();
}

int traces_in_between(char *name)
{
    if (rmdir(name) != 0) {
        DBG("rmdir");
        forget(name);
        return -errno;
    }
    return 0;
}

void read_only_by_a_trace(int fd)
{
    if (fchdir(fd) != 0) {
        close(fd);
        TRACE("fchdir: %s\n", strerror(errno));
    }
}

void prefix_of_the_same_message(const char *path)
{
    if (rmdir(path) != 0)
        REPORT(path);
}

int helper_works_or_dies(const char *path, uid_t user)
{
    int status = rmdir(path);
    become(user);
    return status == 0 ? 0 : errno;
}

static int gives_its_own_code(int fd)
{
    if (fchdir(fd) != 0) {
        close(fd);
        return -ENOTDIR;
    }
    return 0;
}

static int gives_minus_one(int fd)
{
    if (fchdir(fd) != 0) {
        close(fd);
        return -1; // expect: errno-clobbered
    }
    return 0;
}

void callers(int first, int second)
{
    if (gives_its_own_code(first) < 0)
        perror("first");
    if (gives_minus_one(second) < 0)
        perror("second");
}

static void note(const char *text)
{
    int saved = errno;
    fputs(text, stderr);
    if (errno != saved)
        errno = saved;
}

int restored_only_if_changed(const char *path)
{
    if (rmdir(path) == 0)
        return 0;
    note(path);
    return errno;
}

static int only_its_sign_is_used(const char *path)
{
    if (rmdir(path) != 0) {
        perror(path);
        return -errno;
    }
    return 0;
}

static int its_value_is_used(const char *path)
{
    if (rmdir(path) != 0) {
        perror(path);
        return -errno; // expect: errno-clobbered
    }
    return 0;
}

int prunes(const char *first, const char *second)
{
    if (only_its_sign_is_used(first) < 0)
        return -1;
    return its_value_is_used(second) == -ENOTEMPTY;
}
