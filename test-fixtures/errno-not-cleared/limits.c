#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

int refused_anyway(const char *text)
{
    unsigned long value = strtoul(text, NULL, 10);
    if (value == ULONG_MAX && errno == ERANGE)
        return -1;
    if (value > 255)
        return -1;
    return (int)value;
}

int only_an_infinity(const char *text, double *out)
{
    double value = strtod(text, NULL);
    if (value == HUGE_VAL && errno == ERANGE)
        return -1;
    *out = value;
    return 0;
}

int all_ones_is_valid(const char *text, unsigned long *mask)
{
    unsigned long value = strtoul(text, NULL, 16);
    if (value == ULONG_MAX && errno == ERANGE) // expect: errno-not-cleared
        return -1;
    *mask = value;
    return 0;
}

int ruled_out_by_the_first(const char *first, const char *second, long *sum)
{
    errno = 0;
    long left = strtol(first, NULL, 10);
    if (errno == ERANGE)
        return -1;
    long right = strtol(second, NULL, 10);
    if (errno == ERANGE)
        return -1;
    *sum = left + right;
    return 0;
}
