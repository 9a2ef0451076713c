#include <stdio.h>

int discard(const char *path)
{
    remove(path);
    return 0;
}
