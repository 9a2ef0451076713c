#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef _WIN32
#define LAST_ERROR WSAGetLastError()
#else
#define LAST_ERROR errno
#endif
#define LOG(format, ...) fprintf(stderr, format "\n", ##__VA_ARGS__)
#define LOG_ERRNO(what) LOG("%s: %s", what, strerror(LAST_ERROR))
#define CALL(verb, path) verb##dir(path)

int alias_of_errno(int fd, const char *path)
{
    if (CALL(rm, path) != 0) {
        close(fd);
        return LAST_ERROR; // expect: errno-clobbered
    }
    return 0;
}

int logs_then_returns(const char *path)
{
    if (rmdir(path) != 0) {
        LOG_ERRNO(path);
        return -errno; // expect: errno-clobbered
    }
    return 0;
}

void pasted_name(const char *path)
{
    CALL(ch, path); // expect: unchecked-result
}
