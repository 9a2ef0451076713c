#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

pid_t child_does_not_flush(void)
{
    puts("starting");
    pid_t child = fork();
    if (child == 0) {
        execlp("true", "true", (char *)NULL);
        _exit(127);
    }
    return child;
}

pid_t flushed_first(void)
{
    puts("starting");
    fflush(NULL);
    pid_t child = fork();
    if (child == 0)
        exit(0);
    return child;
}
