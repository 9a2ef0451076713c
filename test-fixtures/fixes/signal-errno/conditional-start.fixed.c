#include <errno.h>
#include <signal.h>
#include <unistd.h>

static void on_signal(int number)
{
    int saved_errno = errno;
#ifdef LOUD
    int fd = number;
#else
    int fd = 2;
    (void)number;
#endif
    (void)!write(fd, "!", 1);
    errno = saved_errno;
}

void install(void)
{
    signal(SIGINT, on_signal);
}
