#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static int touch(const char *path)
{
    int status = -1;
    int fd = open(path, O_WRONLY | O_CREAT, 0600);
    if (fd == -1)
        goto done;
    if (fchmod(fd, 0644) == -1) {
        perror(path);
        goto done;
    }
    status = 0;
done:
    if (fd != -1)
        close(fd);
    if (status)
        unlink(path);
    return status;
}

int is_denied(const char *path)
{
    return touch(path) < 0 && errno == EACCES;
}
