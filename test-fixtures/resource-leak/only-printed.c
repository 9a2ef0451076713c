#include <sys/socket.h>

void log_line(const char *format, ...);
void watch(int fd, const char *label, ...);

int listener(void)
{
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0)
        return -1;
    if (listen(fd, 5) < 0) {
        log_line("cannot listen on %d", fd);
        return -1; // expect: resource-leak
    }
    return fd;
}

int watched_listener(void)
{
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0)
        return -1;
    if (listen(fd, 5) < 0) {
        watch(fd, "retry in %d s", 5);
        return -1;
    }
    return fd;
}
