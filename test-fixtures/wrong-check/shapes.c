#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

int misplaced_parenthesis(const char *path)
{
    int fd;
    if ((fd = open(path, O_RDONLY) < 0)) // expect: wrong-check
        return -1;
    return fd;
}

int kernel_habits(int fd, char *byte)
{
    if (ioctl(fd, 0) == -EPERM) // expect: wrong-check
        return 1;
    return read(fd, byte, 1) < 0 && errno == -EINTR; // expect: wrong-check
}

int any_priority_is_valid(void)
{
    int priority = getpriority(PRIO_PROCESS, 0);
    return priority < 0 ? -1 : priority; // expect: wrong-check
}

int never_negative(FILE *in, char *block)
{
    return fread(block, sizeof(char), 99, in) < 0; // expect: wrong-check
}

int sum_with_the_last_twice(FILE *in)
{
    int sum = 0, value = 0;
    while (!feof(in)) { // expect: wrong-check
        fscanf(in, "%d", &value);
        sum += value;
    }
    return sum;
}

int reads_ahead(FILE *in)
{
    int count = 0;
    int c = fgetc(in);
    while (!feof(in)) {
        count += c == '\n';
        c = fgetc(in);
    }
    return count;
}

void *needless_beside_a_sound_test(int fd)
{
    void *map = mmap(NULL, 1, PROT_READ, MAP_PRIVATE, fd, 0);
    return map == NULL || map == MAP_FAILED ? NULL : map;
}

int guard_of_a_close(const char *path)
{
    int status = -1;
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        goto out;
    status = fchdir(fd);
out:
    if (fd >= 0)
        close(fd);
    return status;
}

#define KEEPING_ERRNO(call) ({ int result = (call); if (result) errno = errno; result; })

int test_inside_a_generic_macro(const char *path)
{
    int fd = KEEPING_ERRNO(open(path, O_RDONLY));
    return fd < 0 ? -1 : fd;
}

int a_later_comparison_is_no_remedy(int fd, char *block, size_t size)
{
    size_t got = read(fd, block, size);
    if (got < 0) // expect: wrong-check
        return -1;
    return got < size;
}

int fills_standard_input(void)
{
    return open("/dev/null", O_RDONLY) != STDIN_FILENO || dup2(0, 0) != 0;
}

int impossible_case_then_a_sound_test(const char *path)
{
    int status = rmdir(path);
    if (status > 0)
        errno = ENOSYS;
    return status == 0 ? 0 : -1;
}

int expects_the_end_of_input(int fd, char *byte)
{
    if (read(fd, byte, 1) != 0)
        return -1;
    return 0;
}

int asks_the_stream_too(FILE *in, char *block)
{
    int got = (int)fread(block, 1, 8, in);
    return ferror(in) || got < 0 ? -1 : got;
}

static int duplicate_into(int fd, int *copy)
{
    int fresh = dup(fd);
    if (fresh < 0)
        return fresh;
    *copy = fresh;
    return 0;
}

int hands_on_only_the_failure(int fd, int *copy)
{
    return duplicate_into(fd, copy) ? -1 : 0;
}

int errno_tells_the_rest(void)
{
    errno = 0;
    return nice(5) < 0 && errno != 0 ? -1 : 0;
}
