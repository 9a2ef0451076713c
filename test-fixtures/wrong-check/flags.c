#include <stdio.h>

int keeps_a_flag(const char *text, int *low, int *high)
{
    int matched;
    if (matched = sscanf(text, "%d-%d", low, high) == 2)
        return 0;
    return -1;
}

int wants_the_count(const char *text, int *low, int *high)
{
    int matched;
    if (matched = sscanf(text, "%d-%d", low, high) == 2) // expect: wrong-check
        return matched;
    return -1;
}
