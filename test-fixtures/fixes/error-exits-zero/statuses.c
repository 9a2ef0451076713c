#include <stdio.h>
#include <unistd.h>

int main(void)
{
    if (chdir("work") != 0) {
        perror("work");
        return 0;
    }
    if (chdir("deeper") != 0) {
        perror("deeper");
        _exit(0);
    }
    return 0;
}
