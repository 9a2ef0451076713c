#include <stdio.h>

int main(int argc, char **argv) // expect: stdout-unchecked
{
    printf("Total number of arguments to %s: %d\n", argv[0], argc);
    return 0;
}
