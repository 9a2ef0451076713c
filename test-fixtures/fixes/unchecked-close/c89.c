#include <stdio.h>

int save_both(const char *first, const char *second)
{
    FILE *out;

    out = fopen(first, "w");
    if (!out)
        return -1;
    fputs("1\n", out);
    fclose(out);
    out = fopen(second, "w");
    if (!out)
        return -1;
    fputs("2\n", out);
    fclose(out);
    return 0;
}
