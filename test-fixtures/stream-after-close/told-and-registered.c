#include <sys/epoll.h>
#include <unistd.h>

int unregister_too_late(int poller, int fd)
{
    close(fd);
    return epoll_ctl(poller, EPOLL_CTL_DEL, fd, NULL); // expect: stream-after-close
}

void make_sure(int fd)
{
    close(fd);
    /* Once more for old kernels; ignore EBADF. */
    close(fd);
}
