#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void start_workers(int count)
{
    for (int i = 0; i < count; i++) {
        pid_t child = fork(); // expect: unflushed-fork
        if (child < 0)
            exit(1);
        if (child == 0)
            exit(0);
        printf("started %d\n", (int)child);
    }
}
