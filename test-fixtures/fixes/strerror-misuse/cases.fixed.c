#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void status(const char *path)
{
    int result = rmdir(path);
    if (result != 0)
        fprintf(stderr, "%s\n", strerror(errno));
}

void negated(const char *path)
{
    if (rmdir(path) != 0)
        fprintf(stderr, "%s\n", strerror(errno));
}

void negative(int code)
{
    if (code < 0)
        fprintf(stderr, "%s\n", strerror(-code));
}

void look_up(const char *host, struct addrinfo **found)
{
    int code = getaddrinfo(host, NULL, NULL, found);
    if (code != 0)
        fprintf(stderr, "%s\n", gai_strerror(code));
}

void freed(int code)
{
    char *text = strerror(code);
    fputs(text, stderr);
}

void modified(int code)
{
    char text[256];
    snprintf(text, sizeof(text), "%s", strerror(code));
    text[0] = 'x';
    fputs(text, stderr);
}

void stale(int one, int other)
{
    char first[256];
    snprintf(first, sizeof(first), "%s", strerror(one));
    const char *second = strerror(other);
    fprintf(stderr, "%s, %s\n", first, second);
}
