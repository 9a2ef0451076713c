#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void enter(const char *directory)
{
    if (chdir(directory) != 0) {
        printf("Failed to enter %s.\n", directory);
        printf("Create it, then run this again.\n");
        exit(1);
    }
    printf("In %s.\n", directory);
}
