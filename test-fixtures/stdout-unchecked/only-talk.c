#include <stdio.h>

int main(int argc, char **argv)
{
    printf("Really remove it? ");
    if (argc < 2 || getchar() != 'y')
        return 1;
    printf("Removing %s from the spool folder\n", argv[1]);
    return remove(argv[1]) != 0;
}
