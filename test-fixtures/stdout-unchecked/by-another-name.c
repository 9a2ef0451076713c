#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static FILE *sink;

static void finish(void)
{
    if (ferror(sink) || fclose(sink) != 0)
        _exit(1);
}

int main(void)
{
    sink = stdout;
    atexit(finish);
    fputs("7\n", sink);
    return 0;
}
