#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int failure_in_a_flag(FILE *out, int was_pending)
{
    const int close_failed = fclose(out) != 0;
    if (close_failed && (was_pending || errno != EBADF))
        return -1;
    return 0;
}

int errno_first_in_one_condition(int fd, char *byte)
{
    ssize_t got;
    do
        got = read(fd, byte, 1);
    while (errno == EINTR && got < 0);
    return (int)got;
}

int zeroed_but_never_tested(const char *path)
{
    errno = 0;
    chdir(path);
    return errno != 0; // expect: errno-without-failure
}

int terminal_or_why_not(int fd)
{
    return isatty(fd) ? 0 : errno;
}

int nonzero_is_meant_as_failure(int fd, int flags)
{
    int status = fcntl(fd, F_SETFL, flags);
    return status && errno == EAGAIN;
}

int sentinel_in_a_copy(const char *path)
{
    int saved = -1, status = 0;
    if (path) {
        status = rmdir(path);
        saved = errno;
    }
    if (saved >= 0)
        errno = saved;
    return status;
}

static int warn_if_failed(const char *path, int status)
{
    if (status != 0)
        perror(path);
    return status;
}

int reader_is_given_the_result(const char *path)
{
    return warn_if_failed(path, unlink(path));
}

void add_arguments(void *list, ...);

void percent_m_of_another_language(void *list, const char *path)
{
    if (unlink(path) == 0)
        add_arguments(list, "--format=%m %s", NULL);
}

#define FAIL(text) fprintf(stderr, "%s (errno %d)\n", text, errno)

void errno_as_decoration(const char *path, int count)
{
    if (rmdir(path) == 0 && count != 1)
        FAIL("wrong count");
}

int fails_in_the_other_arm(void)
{
    if (chdir("/") != 0)
        return -1;
#ifdef NO_FORK
    pid_t child = -1;
#else
    pid_t child = fork();
#endif
    if (child < 0)
        perror("fork");
    return child;
}

int errno_in_place_of_the_result(const char *path)
{
    FILE *in = fopen(path, "r");
    if (errno != 0) // expect: errno-without-failure
        return -1;
    int c = fgetc(in);
    fclose(in);
    return c;
}

int minus_one_behind_an_unseen_type(int fd)
{
    if (lseek(fd, 0, SEEK_SET) == (OFFSET_T) -1)
        return errno == ESPIPE;
    return 0;
}

void waits_for_ever(void)
{
    do
        pause();
    while (errno == EINTR);
}

int short_count_after_a_retry_test(int fd)
{
    char byte;
    ssize_t got = read(fd, &byte, sizeof byte);
    if (got == -1 && errno == EAGAIN)
        return 0;
    if (got != 1) {
        if (got == 0)
            errno = EPIPE;
        return errno == EPIPE ? 1 : -1;
    }
    return byte;
}
