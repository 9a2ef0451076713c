#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <string.h>

void describe(int code)
{
    char text[80];
    fprintf(stderr, "%s\n", (strerror_r(code, text, sizeof text) == 0 ? text : "Unknown error"));
}
