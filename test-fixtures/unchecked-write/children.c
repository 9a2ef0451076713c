#include <unistd.h>

pid_t reports_and_leaves(int pipe_fd, char status)
{
    pid_t child = fork();
    if (child == 0) {
        write(pipe_fd, &status, 1);
        _exit(0);
    }
    write(pipe_fd, &status, 1); // expect: unchecked-write
    return child;
}

void wakes_the_loop(int pipe_fd, char byte)
{
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-result"
    write(pipe_fd, &byte, 1);
#pragma GCC diagnostic pop
}
