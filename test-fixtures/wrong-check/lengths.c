#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>
#include <wchar.h>

struct header { long magic; };

int compares_with_sizeof(int fd, struct header *header)
{
    if (read(fd, header, sizeof *header) < sizeof *header) // expect: wrong-check
        return -1;
    return 0;
}

int compares_with_a_size(int fd, const char *data, size_t size)
{
    ssize_t done = write(fd, data, size);
    return done < size ? -1 : 0; // expect: wrong-check
}

int keeps_the_count_unsigned(int fd, char *data, int wanted)
{
    size_t got = read(fd, data, wanted);
    return got >= wanted; // expect: wrong-check
}

int casts_the_size(int fd, struct header *header)
{
    return read(fd, header, sizeof *header) < (ssize_t)sizeof *header ? -1 : 0;
}

int tests_the_sign_first(int fd, const char *data, size_t size)
{
    ssize_t done = write(fd, data, size);
    return done < 0 || done < size ? -1 : 0;
}

int tests_the_sign_second(int fd, const char *data, size_t size)
{
    ssize_t done = write(fd, data, size);
    return done < size || done == -1 ? -1 : 0;
}

int takes_the_result_for_errno(int fd, char *byte)
{
    ssize_t got = read(fd, byte, 1);
    if (got < 0 && got != EINTR) // expect: wrong-check
        return -1;
    return 0;
}

int expects_a_negative_code(const char *pattern, glob_t *found)
{
    return glob(pattern, 0, NULL, found) < 0 ? -1 : 0; // expect: wrong-check
}

int stays_below_the_failure(char *bytes, wchar_t wide, mbstate_t *state)
{
    size_t length = wcrtomb(bytes, wide, state);
    return length < (size_t)-1;
}

#define IS_OUT_OF_SPEC(result) ((result) < -1)

int looks_for_a_broken_library(int fd)
{
    int status = fchdir(fd);
    return IS_OUT_OF_SPEC(status) ? -1 : status;
}
