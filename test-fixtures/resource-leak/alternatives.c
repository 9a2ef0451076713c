#include <alloca.h>
#include <stdio.h>
#include <unistd.h>

FILE *one_or_the_other(int flags, const char *draft, const char *fresh)
{
    FILE *file = NULL;
    if (flags & 1)
        file = fopen(draft, "r");
    if (!(flags & 3))
        file = fopen(fresh, "r");
    return file;
}

int alloca_never_fails(const char *path)
{
    FILE *in = fopen(path, "r");
    if (!in)
        return -1;
    char *line = alloca(80);
    if (!line)
        return -1;
    fclose(in);
    return 0;
}

void fills_the_low_descriptors(int pipe_end, char **command)
{
    int copy = dup(pipe_end);
    if (copy < 0)
        _exit(1);
    copy = dup(pipe_end);
    if (copy >= 0)
        execv(command[0], command);
    _exit(1);
}
