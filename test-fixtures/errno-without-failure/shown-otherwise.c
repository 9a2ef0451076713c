#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

int stops_at_a_bad_byte(iconv_t map, char *in, size_t left, char *out, size_t room)
{
    size_t changed = iconv(map, &in, &left, &out, &room);
    if (left && errno == EILSEQ)
        return -1;
    return changed == 0;
}

int names_the_error_of_a_full_buffer(const char *path, char *target)
{
    ssize_t length = readlink(path, target, PATH_MAX);
    if (length < 0 || length == PATH_MAX) {
        if (length == PATH_MAX)
            errno = ENAMETOOLONG;
        return errno == ENOENT ? 0 : -1;
    }
    return 1;
}

int is_missing(const char *path)
{
    struct stat info;
    if (stat(path, &info) < 0 || !S_ISREG(info.st_mode))
        return errno == ENOENT; // expect: errno-without-failure
    return 0;
}
