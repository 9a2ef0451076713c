#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Its parent takes status 1 for "yes". */
void asks_as_another_user(const char *path, uid_t user)
{
    if (fork() == 0) {
        if (setuid(user) != 0) {
            perror("setuid");
            exit(0);
        }
        exit(access(path, R_OK) == 0);
    }
}

void runs_a_program(char **command)
{
    if (fork() == 0) {
        execvp(command[0], command);
        perror(command[0]);
        exit(0); // expect: error-exits-zero
    }
}
