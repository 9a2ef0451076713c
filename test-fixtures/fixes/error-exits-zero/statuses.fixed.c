#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void)
{
    if (chdir("work") != 0) {
        perror("work");
        return EXIT_FAILURE;
    }
    if (chdir("deeper") != 0) {
        perror("deeper");
        _exit(EXIT_FAILURE);
    }
    return 0;
}
