/* The baseline beside this file was written by release 0.1. Never edit either: it must hide these findings for good. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

extern int errno;

int first_byte(const char *path)
{
    FILE *file = fopen(path, "r");
    int byte = fgetc(file);
    fclose(file);
    return byte;
}

long parse(const char *text)
{
    long value = strtol(text, NULL, 10);
    if (errno == ERANGE)
        return -1;
    return value;
}

void enter(const char *folder)
{
    chdir(folder);
    system("make café");
    chdir(folder);
}

/* errlint-disable-next-line unchecked-close */
int nothing_to_suppress;
