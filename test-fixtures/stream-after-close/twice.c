#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int closed_again_on_failure(FILE *out)
{
    if (fclose(out) != 0)
        goto fail;
    return 0;
fail:
    fclose(out); // expect: stream-after-close
    return -1;
}

int marked_as_closed(int fd, const char *path)
{
    int status = fsync(fd);
    if (status == 0) {
        status = close(fd);
        fd = -1;
    }
    if (fd >= 0)
        close(fd);
    return status + (path == NULL);
}

void each_of_many(const int *fds, int count)
{
    for (int i = 0; i < count; i++)
        close(fds[i]);
}

void child_never_comes_back(int fd, void (*run_child)(void))
{
    if (fork() == 0) {
        close(fd);
        run_child();
    }
    close(fd);
}

int closes_what_the_stream_took_over(int fd)
{
    FILE *in = fdopen(fd, "r");
    if (in == NULL) {
        close(fd);
        return -1;
    }
    fclose(in);
    return close(fd); // expect: stream-after-close
}
