#include <errno.h>
#include <unistd.h>

#define DRIVER_BUSY 524

int refuse(void)
{
    errno = 22; // expect: errno-magic-number
    return -1;
}

int classify(const char *path)
{
    if (rmdir(path) == 0)
        return 0;
    switch (errno) {
    case 39: // expect: errno-magic-number
        return 1;
    case DRIVER_BUSY:
        return 2;
    }
    return -1;
}
