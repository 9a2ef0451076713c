#include <stddef.h>
#include <string.h>

extern const char *const sys_errlist[];
extern int sys_nerr;

const char *plain(int code)
{
    return strerror(code);
}

const char *guarded(int code)
{
    return strerror(code);
}
