#include <stdio.h>

int main(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IONBF, 0);
    return printf("%s: %d\n", argv[0], argc) < 0;
}
