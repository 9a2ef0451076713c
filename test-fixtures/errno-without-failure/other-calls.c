#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

int library_call(int fd);

int close_in_between(int fd)
{
    int status = library_call(fd);
    close(fd);
    return status && errno == ENOTTY;
}

void calls_that_seldom_fail(const char *path, sigset_t *set, time_t *now)
{
    if (rmdir(path) != 0)
        return;
    if (sigfillset(set) != 0)
        perror("sigfillset");
    if ((*now = time(NULL)) == (time_t)-1)
        perror("time");
}

int end_of_input_is_retried_too(int fd, char *byte)
{
    ssize_t got = read(fd, byte, 1);
    if (got <= 0)
        return errno == EINTR || got == 0 ? 1 : -1;
    return 0;
}

static void complain(const char *message)
{
    if (strstr(message, "%m"))
        fprintf(stderr, "%s\n", strerror(errno));
    else
        fprintf(stderr, "%s\n", message);
}

#define err(message) complain(message)

void asks_only_with_percent_m(int fd, char *byte)
{
    if (read(fd, byte, 1) != 1)
        return;
    if (*byte == 0)
        err("empty");
}

void about_the_contents(int fd, char *byte)
{
    if (read(fd, byte, 1) != 1)
        return;
    if (*byte == 0)
        perror("empty"); // expect: errno-without-failure
}

int supplies_a_default(int fd)
{
    close(fd);
    if (errno == 0)
        errno = EINVAL;
    return -1;
}

void verifies_the_effect(uid_t user)
{
    if (seteuid(user) != 0)
        return;
    if (geteuid() != user)
        perror("seteuid");
}

int flag_waits_for_the_test(const char *path)
{
    int status = rmdir(path);
    int is_absent = errno == ENOENT;
    return status != 0 && !is_absent;
}

int compares_with_an_unseen_name(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd == NO_HANDLE)
        return errno == ENOENT ? 0 : -1;
    return close(fd);
}

int allocates_before_it_reads_the_callers(size_t size)
{
    char *text = malloc(size);
    if (!text)
        abort();
    int is_remote = errno == ECONNREFUSED;
    free(text);
    return is_remote;
}

extern int send_all(int fd);

int closes_first_and_says_so(int fd)
{
    int is_sent = 1;
    if (!send_all(fd))
        is_sent = 0;
    (void)close(fd);
    return !is_sent && errno == ETIMEDOUT;
}

int prints_it_by_its_format(const char *path)
{
    struct stat info;
    if (stat(path, &info) < 0)
        return -1;
    if (info.st_size == 0)
        fprintf(stderr, "%s is empty: %m\n", path); // expect: errno-without-failure
    return 0;
}
