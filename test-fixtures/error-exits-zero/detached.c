#include <stdio.h>
#include <unistd.h>

void detach(void)
{
    setsid();
    if (chdir("/") != 0) {
        perror("chdir");
        _exit(0);
    }
}
