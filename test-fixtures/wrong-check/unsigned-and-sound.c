#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

typedef unsigned char octet;
typedef size_t extent;

int by_all_ones(int fd, char *data, size_t *got)
{
    *got = read(fd, data, 64);
    return *got == SIZE_MAX ? -errno : 0;
}

int by_what_was_asked(int fd, char *data, size_t room)
{
    size_t got = read(fd, data, room);
    return got > room ? -errno : 0;
}

int behind_a_typedef(int fd, char *data)
{
    extent got = read(fd, data, 64);
    return got < 0 ? -1 : 0; // expect: wrong-check
}

int is_empty(FILE *in)
{
    octet first = getc(in);
    return first == EOF; // expect: wrong-check
}

int sum_of_block(int fd)
{
    char block[64];
    int sum = 0;
    long left = read(fd, block, sizeof block);
    while (left-- > 0)
        sum += block[left];
    return sum;
}
