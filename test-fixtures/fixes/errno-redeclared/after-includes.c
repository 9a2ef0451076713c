#include <stdio.h>

extern int errno;

int last(void)
{
    return errno;
}

int inner(void)
{
    extern int errno;
    return errno;
}
