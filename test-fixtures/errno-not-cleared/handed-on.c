#include <errno.h>
#include <pwd.h>

int status_of(int error);

int look_up(const char *name)
{
    if (!getpwnam(name))
        return status_of(errno); // expect: errno-not-cleared
    return 0;
}
