#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int enter(const char *first, const char *second, const char *complaint)
{
    if (chdir(first) != 0) {
        fprintf(stderr, "cannot enter %s from %s\n", first,
                second);
        return -1;
    }
    if (chdir(second) != 0) {
        fputs("cannot enter: 100% sure\n", stderr);
        return -1;
    }
    if (chdir("a") != 0) {
        perror("100% lost");
        return -1;
    }
    if (chdir(complaint) != 0) {
        perror(complaint);
        return -1;
    }
    if (chdir("b") != 0) {
        fputs("cannot enter ", stderr);
        fprintf(stderr, "%s\n", complaint);
        return -1;
    }
    return 0;
}
