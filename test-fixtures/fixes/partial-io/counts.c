#include <unistd.h>

int send_block(int fd, const char *data, size_t size)
{
    if (write(fd, data, size) < 0)
        return -1;
    return 0;
}
