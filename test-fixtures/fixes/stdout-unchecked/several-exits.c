#include <stdio.h>
#include <stdlib.h>

/* Prints its argument. */
int main(int argc, char **argv)
{
    if (argc < 2) {
        puts("nothing");
        exit(EXIT_SUCCESS);
    }
    puts(argv[1]);
    return EXIT_SUCCESS;
}
