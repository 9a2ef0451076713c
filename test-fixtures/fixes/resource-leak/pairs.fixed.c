#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int start_child(void)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    pid_t child = fork();
    if (child < 0) {
        int saved_errno = errno;
        close(ends[0]);
        close(ends[1]);
        errno = saved_errno;
        return -1;
    }
    if (child == 0)
        _exit(0);
    close(ends[1]);
    return ends[0];
}

int pipe_in(const char *directory)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    if (chdir(directory) != 0) {
        perror(directory);
        close(ends[0]);
        close(ends[1]);
        return -1;
    }
    close(ends[1]);
    return ends[0];
}
