#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>

void describe(int code, char *text, size_t size)
{
    const char *error_text = strerror_r(code, text, size);
    if (error_text != text)
        snprintf(text, size, "%s", error_text);
}
