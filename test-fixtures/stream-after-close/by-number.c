#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

int moves_onto_it(int from, int to)
{
    close(to);
    if (dup2(from, to) < 0)
        return -1;
    return fcntl(to, F_SETFD, 0);
}

int moves_from_it(int from, int to)
{
    close(from);
    return dup2(from, to); // expect: stream-after-close
}

int makes_sure_that_it_is_closed(int fd)
{
    close(fd);
    return fcntl(fd, F_GETFD) == -1 && errno == EBADF;
}
