#include <stdio.h>

int main(int argc, char **argv)
{
    int verbose = argc > 2, wants_version = argc < 2;
    if (verbose)
        printf("%s\n", argv[1]);
    if (wants_version)
        puts("1.0");
    (void)putchar('\n');
    return 0;
}
