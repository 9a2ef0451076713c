#include <stdio.h>

int save_both(const char *first, const char *second)
{
    FILE *out;
    int write_failed;

    out = fopen(first, "w");
    if (!out)
        return -1;
    fputs("1\n", out);
    write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        return -1;
    out = fopen(second, "w");
    if (!out)
        return -1;
    fputs("2\n", out);
    write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        return -1;
    return 0;
}
