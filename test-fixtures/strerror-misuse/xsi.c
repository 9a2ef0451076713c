#define _POSIX_C_SOURCE 200809L
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fills_the_buffer(int code)
{
    char text[128];
    strerror_r(code, text, sizeof text);
    fputs(text, stderr);
}

const char *taken_for_a_string(int code, char *text, size_t size)
{
    return strerror_r(code, text, size); // expect: strerror-misuse
}

void two_at_once(int first, int second)
{
    const char *one = strerror(first);
    const char *other = strerror(second);
    fprintf(stderr, "%s, then %s\n", one, other); // expect: strerror-misuse
}

void freed(int code)
{
    char *text = strerror(code);
    fputs(text, stderr);
    free(text); // expect: strerror-misuse
}

int resolver_code(const char *host, struct addrinfo **found)
{
    int status = getaddrinfo(host, NULL, NULL, found);
    if (status != 0)
        fputs(strerror(status), stderr); // expect: strerror-misuse
    return status;
}
