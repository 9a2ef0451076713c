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

int sees_the_offset_go_back(int fd, const char *data, long size)
{
    for (long done = 0; done < size;) {
        long before = done;
        done += write(fd, data + done, size - done);
        if (done <= before)
            return -1;
    }
    return 0;
}

int writes_once(int fd, const char *data, long size)
{
    size -= write(fd, data, size);
    return size == 0 ? 0 : -1;
}
