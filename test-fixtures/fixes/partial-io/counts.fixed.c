#include <unistd.h>

int send_block(int fd, const char *data, size_t size)
{
    if (write(fd, data, size) != (ssize_t)size)
        return -1;
    return 0;
}
