#include <stdio.h>
#include <unistd.h>

int start_child(void)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    pid_t child = fork();
    if (child < 0)
        return -1;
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
        return -1;
    }
    close(ends[1]);
    return ends[0];
}

int two_pipes(const char *path)
{
    int down[2], up[2];
    if (pipe(down) != 0 || pipe(up) != 0)
        _exit(1);
    close(up[1]);
    if (chdir(path) != 0)
        return -1;
    close(down[0]);
    close(down[1]);
    return up[0];
}
