#include <stdio.h>

int main(int argc, char **argv) // expect: stdout-unchecked
{
    setbuf(stdout, NULL);
    printf("%s: %d\n", argv[0], argc);
    return 0;
}
