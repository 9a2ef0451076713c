#include <stdio.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    printf("%s\n", argv[0]);
    if (argc < 2)
        return 0;
    execvp(argv[1], argv + 1);
    return 127;
}
