#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>

static void die(const char *what)
{
    perror(what);
    exit(1);
}

void need_folder(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        die(path);
    if (!S_ISDIR(info.st_mode))
        die("not a folder"); // expect: errno-without-failure
}

int is_absent(const char *path)
{
    struct stat info;
    if (stat(path, &info) == 0 && info.st_size > 0)
        return 0;
    return errno == ENOENT; // expect: errno-without-failure
}

int next_client(struct pollfd *listener)
{
    int client = -1;
    if (poll(listener, 1, -1) > 0 && listener->revents)
        client = accept(listener->fd, NULL, NULL);
    return client < 0 && errno == EINTR ? -2 : client;
}

int take_datagram(int fd, struct msghdr *message)
{
    if (recvmsg(fd, message, 0) <= 0)
        return errno == EINTR ? 0 : -1;
    return 1;
}

int raw_socket;
void drop_privileges(void);

void open_raw(void)
{
    raw_socket = socket(AF_INET, SOCK_RAW, 1);
    int saved = errno;
    drop_privileges();
    if (raw_socket < 0) {
        errno = saved;
        perror("socket");
    }
}
