#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

extern void reply(int request, int error);
extern int lookup_service(const char *name);
extern void (*sink)(const char *format, va_list arguments);

static int returns_it_untested(const char *path, int request)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    int status = ioctl(fd, request);
    close(fd);
    return status; // expect: errno-clobbered
}

void passes_errno_on(const char *path, int request)
{
    if (returns_it_untested(path, request) < 0)
        reply(request, errno);
}

int reports_an_unseen_failure_and_returns_it(const char *name)
{
    if (lookup_service(name)) {
        fprintf(stderr, "%s: %s\n", name, strerror(errno));
        return -errno; // expect: errno-clobbered
    }
    return 0;
}

static void log_message(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    sink(format, arguments);
    va_end(arguments);
}

int logs_through_a_pointer(const char *path)
{
    if (chdir(path) == 0)
        return 0;
    log_message("cannot enter %s", path);
    return -errno; // expect: errno-clobbered
}

struct block { int users, fd; };

static void block_unref(struct block *block)
{
    if (--block->users == 0)
        close(block->fd);
}

int drops_a_reference_first(struct block *block, const char *path)
{
    int status = chdir(path);
    block_unref(block);
    return status < 0 ? -errno : 0;
}

static void become_user(int user)
{
    if (seteuid(user) == -1)
        errExit("seteuid");
}

int works_or_dies_in_between(const char *path, int user)
{
    int status = chdir(path);
    become_user(user);
    return status < 0 ? -errno : 0;
}

static bool moves_or_removes(const char *from, const char *to)
{
    if (rename(from, to) == 0)
        return true;
    unlink(from);
    return false; // expect: errno-clobbered
}

static bool installs(const char *path)
{
    return moves_or_removes("fresh", path);
}

void reports_a_false(const char *path)
{
    if (!installs(path))
        perror(path);
}

int closes_the_folder_before_it_asks(DIR *folder)
{
    errno = 0;
    while (readdir(folder) != NULL)
        continue;
    closedir(folder);
    return errno != 0; // expect: errno-clobbered
}
