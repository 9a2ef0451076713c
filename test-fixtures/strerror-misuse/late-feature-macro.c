#include <string.h>
#define _GNU_SOURCE

const char *describe(int error, char *buffer, size_t size)
{
    return strerror_r(error, buffer, size) == 0 ? buffer : "unknown";
}
