#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int library_call(const char *path);

int cleanup_before_the_test(int fd)
{
    int status = fsync(fd);
    close(fd);
    if (status < 0)
        perror("fsync"); // expect: errno-clobbered
    return status;
}

int copied_too_late(int fd, const char *path)
{
    if (chdir(path) != 0) {
        close(fd);
        int saved = errno; // expect: errno-clobbered
        fprintf(stderr, "%s\n", strerror(saved));
        return -1;
    }
    return 0;
}

int failure_out_of_sight(int fd, const char *path)
{
    int status = library_call(path);
    close(fd);
    if (status != 0)
        perror(path); // expect: errno-clobbered
    return status;
}

void loses_its_callers_errno(const char *what)
{
    fflush(stdout);
    perror(what); // expect: errno-clobbered
}

int waits_between_tries(const char *path)
{
    for (int tries = 0; tries < 5; tries++) {
        int fd = open(path, O_RDONLY);
        if (fd >= 0)
            return fd;
        sleep(1);
    }
    perror(path);
    return -1;
}

int second_try_has_its_own_error(const char *path, const char *fallback)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        fd = open(fallback, O_RDONLY);
    if (fd < 0)
        perror(fallback);
    return fd;
}

size_t write_all(int fd, const void *data, size_t size);

int short_count_out_of_sight(int fd, const void *data, size_t size)
{
    if (write_all(fd, data, size) != size) {
        ftruncate(fd, 0);
        perror("write"); // expect: errno-clobbered
        return -1;
    }
    return 0;
}

void end_of_input_is_no_error(FILE *in, char *line, int is_found)
{
    while (fgets(line, 80, in))
        is_found |= line[0] == '#';
    fclose(in);
    if (!is_found)
        perror("no comment");
}

#define COMPLAIN(text) (unlink("lock"), perror(text))

void one_macro_one_finding(const char *first, const char *second)
{
    if (rmdir(first) != 0)
        COMPLAIN(first); // expect: errno-clobbered
    if (rmdir(second) != 0)
        COMPLAIN(second);
}

static int reports_for_itself(const char *path)
{
    if (rmdir(path) != 0) {
        fputs("the folder is in use\n", stderr);
        return -1;
    }
    return 0;
}

void adds_a_second_report(const char *path)
{
    if (reports_for_itself(path) < 0)
        perror(path);
}

pid_t parent_tidies_up_first(int pipe_fd)
{
    pid_t child = fork();
    if (child == 0)
        _exit(0);
    close(pipe_fd);
    if (child == -1)
        perror("fork"); // expect: errno-clobbered
    return child;
}

static int should_retry(int code)
{
    if (code != EINTR)
        return 0;
    fputs("interrupted\n", stderr);
    return 1;
}

int helper_speaks_only_when_it_agrees(const char *path)
{
    while (chdir(path) != 0) {
        if (should_retry(errno))
            continue;
        perror(path);
        return -1;
    }
    return 0;
}
