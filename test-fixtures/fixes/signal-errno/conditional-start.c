#include <signal.h>
#include <unistd.h>

static void on_signal(int number)
{
#ifdef LOUD
    int fd = number;
#else
    int fd = 2;
    (void)number;
#endif
    (void)!write(fd, "!", 1);
}

void install(void)
{
    signal(SIGINT, on_signal);
}
