#include <stdio.h>
#include <unistd.h>

#define IS_OPEN 4

struct link { int fd; unsigned flags; };

int dial(int port);
int greet(int fd);

void drop(struct link *link, int at_once)
{
    if (at_once) {
        close(link->fd);
        link->flags &= ~IS_OPEN;
    }
    if (link->flags & IS_OPEN)
        close(link->fd);
}

void drop_and_forget_the_flag(struct link *link, int at_once)
{
    if (at_once)
        close(link->fd);
    if (link->flags & IS_OPEN)
        close(link->fd); // expect: stream-after-close
}

int first_to_answer(const int *ports, int count)
{
    int i, fd = -1;
    for (i = 0; i < count; i++) {
        fd = dial(ports[i]);
        if (greet(fd) == 0)
            break;
        close(fd);
    }
    if (i == count)
        return -1;
    return write(fd, "!", 1) == 1 ? 0 : -1;
}

int first_of_three(const int *ports)
{
    int i, fd = -1;
    for (i = 0; i < 3; i++) {
        fd = dial(ports[i]);
        if (greet(fd) == 0)
            break;
        close(fd);
    }
    if (3 == i)
        return -1;
    return write(fd, "!", 1) == 1 ? 0 : -1;
}
