#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void discard(char *path)
{
    if (unlink(path) != 0) {
        free(path);
        perror("unlink");
    }
}
