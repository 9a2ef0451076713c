#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

pid_t start(void)
{
    puts("starting");
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        exit(0);
    return child;
}

void guarded(int wanted)
{
    puts("starting");
    if (wanted && (fflush(stdout), fork()) == 0)
        exit(0);
}

void logged(FILE *log)
{
    fputs("starting\n", log);
    fflush(NULL);
    if (fork() == 0)
        exit(0);
}
