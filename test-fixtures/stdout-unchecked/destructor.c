#include <stdio.h>
#include <unistd.h>

__attribute__((destructor)) static void finish(void)
{
    if (ferror(stdout) || fclose(stdout) != 0)
        _exit(1);
}

int main(int argc, char **argv)
{
    printf("%s: %d\n", argv[0], argc);
    return 0;
}
