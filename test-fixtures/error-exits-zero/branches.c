#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: enter DIRECTORY\n", stderr);
        return 0;
    }
    if (access(argv[1], F_OK) != 0) {
        fprintf(stderr, "%s is absent, skipping\n", argv[1]);
        return 0;
    }
    if (chdir(argv[1]) != 0) {
        fprintf(stderr, "%s?\n", argv[1]);
        return 0; // expect: error-exits-zero
    }
    if (rmdir("cache") != 0)
        perror("cache");
    return 0;
}
