#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

extern int debug;

pid_t only_a_trace(void)
{
    if (debug)
        puts("starting");
    pid_t child = fork();
    if (child == 0)
        exit(0);
    return child;
}

pid_t child_sends_stdout_elsewhere(int null)
{
    puts("starting");
    pid_t child = fork();
    if (child == 0) {
        dup2(null, STDOUT_FILENO);
        exit(0);
    }
    return child;
}
