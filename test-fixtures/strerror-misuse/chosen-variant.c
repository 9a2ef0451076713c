#undef _GNU_SOURCE
#include <string.h>

const char *describe(int error, char *buffer, size_t size)
{
    strerror_r(error, buffer, size);
    return buffer;
}
