#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void unbuffers_another_stream(void)
{
    setbuf(stderr, NULL);
}

void exits_after_a_failed_exec(char **words)
{
    puts("starting");
    if (fork() == 0) { // expect: unflushed-fork
        execvp(words[0], words);
        exit(127);
    }
}

int detaches(void)
{
    puts("starting");
    pid_t child = fork(); // expect: unflushed-fork
    if (child < 0)
        return -1;
    if (child > 0)
        exit(0);
    return 0;
}
