#include <stdio.h>

void reopen(const char *path, FILE *stream);

void redirects(const char *path)
{
    fclose(stderr);
    reopen(path, stderr);
    fputs("again\n", stderr);
}
