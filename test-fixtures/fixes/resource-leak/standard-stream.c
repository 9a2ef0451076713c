#include <stdio.h>

int first_byte(const char *path)
{
    FILE *in = stdin;
    if (path) {
        in = fopen(path, "r");
        if (!in)
            return EOF;
    }
    int byte = getc(in);
    return byte;
}
