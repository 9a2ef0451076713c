#include <stdio.h>

int discard(const char *path)
{
    if (remove(path) != 0)
        return -1;
    return 0;
}
