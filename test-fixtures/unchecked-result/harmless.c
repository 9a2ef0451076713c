#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define copy_of(text) ((text) ? strdup(text) : NULL)

long size_of(FILE *in)
{
    fseek(in, 0, SEEK_END);
    long size = ftell(in);
    fseek(in, 0, SEEK_SET);
    return size;
}

int peeks(FILE *in)
{
    long position = ftell(in);
    int byte = fgetc(in);
    return fseek(in, position, SEEK_SET) == 0 ? byte : EOF;
}

int appends(FILE *out)
{
    fseek(out, 0, SEEK_END); // expect: unchecked-result
    return fputc('\n', out);
}

int skips(FILE *in, long offset)
{
    fseek(in, offset, SEEK_SET); // expect: unchecked-result
    return fgetc(in);
}

void silences(void)
{
    int null = open("/dev/null", O_WRONLY);
    if (dup2(null, STDOUT_FILENO) < 0)
        _exit(1);
    close(null);
}

int best_effort_after_failure(char *name)
{
    int fd = mkstemp(name);
    if (fd < 0)
        name[0] = '\0';
    fchmod(fd, 0644);
    return fd;
}

char *evaluated_twice(const char *path) { return copy_of(realpath(path, NULL)); }
