#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

struct channel { int in, out; };

int fork_fails(void)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    pid_t child = fork();
    if (child < 0)
        return -1; // expect: resource-leak
    if (child == 0)
        _exit(0);
    close(ends[1]);
    return ends[0];
}

int second_pair_fails(struct channel *channel)
{
    int down[2], up[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, down) < 0)
        return -1;
    if (pipe(up) < 0)
        return -1; // expect: resource-leak
    close(down[0]);
    close(up[1]);
    channel->out = down[1];
    channel->in = up[0];
    return 0;
}

int stored_before_the_failure(struct channel *channel, const char *path)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    channel->in = ends[0];
    channel->out = ends[1];
    if (chdir(path) != 0)
        return -1;
    return 0;
}

int closed_at_a_label(const char *path)
{
    int ends[2] = { -1, -1 };
    if (pipe(ends) != 0 || chdir(path) != 0)
        goto fail;
    close(ends[1]);
    return ends[0];
fail:
    for (int end = 0; end < 2; end++)
        if (ends[end] >= 0)
            close(ends[end]);
    return -1;
}

int fills_the_low_descriptors(int (*is_short)(void))
{
    int ends[2];
    while (is_short())
        if (pipe(ends) != 0)
            return -1;
    return 0;
}

int loses_the_end_that_it_kept(const char *text)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    close(ends[0]);
    if (write(ends[1], text, 1) != 1)
        return -1; // expect: resource-leak
    return close(ends[1]);
}

int closes_each_end_in_turn(const char *text)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    close(ends[0]);
    if (write(ends[1], text, 1) != 1) {
        close(ends[1]);
        return -1;
    }
    return ends[1];
}

int closes_everything(const char *path)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    if (chdir(path) != 0) {
        closefrom(3);
        return -1;
    }
    close(ends[1]);
    return ends[0];
}
