#include <stddef.h>

extern const char *const sys_errlist[];
extern int sys_nerr;

const char *plain(int code)
{
    return sys_errlist[code];
}

const char *guarded(int code)
{
    return code >= 0 && code < sys_nerr ? sys_errlist[code] : "unknown";
}
