#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include "util.h"

void say(enum level level, const char *text)
{
    fprintf(stderr, "%s\n", text);
    if (level == LEVEL_FATAL)
        exit(1);
}

void say_errno(const char *text) { fprintf(stderr, "%s: %s\n", text, strerror(errno)); }

void require(int holds)
{
    if (!holds)
        abort();
}

FILE *open_config(const char *path)
{
    FILE *in = fopen(path, "r");
    if (in == NULL)
        return NULL;
    setvbuf(in, NULL, _IONBF, 0);
    return in;
}

int seal(FILE *out)
{
    int failed = ferror(out);
    return fclose(out) != 0 || failed ? -1 : 0;
}

int read(const char *name) { return name[0]; }
