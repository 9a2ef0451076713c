#include <errno.h>
#include <stdio.h>

int last(void)
{
    return errno;
}

int inner(void)
{
    return errno;
}
