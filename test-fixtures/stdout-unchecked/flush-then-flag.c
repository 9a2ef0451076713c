#include <stdio.h>

int main(int argc, char **argv)
{
    printf("%s %d\n", argv[0], argc);
    fflush(stdout);
    return ferror(stdout) != 0;
}
