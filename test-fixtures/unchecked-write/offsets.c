#include <unistd.h>

int adds_a_failure(int fd, const char *data, size_t size)
{
    size_t done = 0;
    while (done < size)
        done += write(fd, data + done, size - done); // expect: unchecked-write
    return 0;
}

int tests_before_it_adds(int fd, const char *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(fd, data + done, size - done);
        if (count < 0)
            return -1;
        done += count;
    }
    return 0;
}
