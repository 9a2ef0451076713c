#include <stdio.h>

/* Everything that this checker has to say is its report. */
int check(const unsigned char *header)
{
    if (header[0] == 0) {
        puts("invalid magic");
        return -1;
    }
    if (header[1] == 0) {
        puts("invalid version");
        return -1;
    }
    if (header[2] == 0) {
        puts("invalid kind");
        return -1;
    }
    if (header[3] == 0) {
        puts("invalid flags");
        return -1;
    }
    if (header[4] == 0) {
        puts("invalid width");
        return -1;
    }
    if (header[5] == 0) {
        puts("invalid height");
        return -1;
    }
    if (header[6] == 0) {
        puts("invalid depth");
        return -1;
    }
    if (header[7] == 0) {
        puts("invalid offset");
        return -1;
    }
    if (header[8] == 0) {
        puts("invalid length");
        return -1;
    }
    if (header[9] == 0) {
        puts("invalid checksum");
        return -1;
    }
    return 0;
}
