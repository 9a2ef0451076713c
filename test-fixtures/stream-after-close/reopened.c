#include <stdio.h>
#include <unistd.h>

void reopen(const char *path, FILE *stream);

void redirects(const char *path)
{
    fclose(stderr);
    reopen(path, stderr);
    fputs("again\n", stderr);
}

void drops_the_buffer(FILE *out)
{
    close(fileno(out));
    fclose(out);
}
