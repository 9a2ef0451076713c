#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

_Noreturn void die(const char *format, ...);

int by_label(const char *path)
{
    int status = 0;
    struct stat info;
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (lseek(fd, 0, SEEK_SET) < 0) {
        status = -1;
        goto out;
    }
    if (fstat(fd, &info) < 0) {
        status = -1;
        goto out;
    }
    status = info.st_size > 0;
out:
    close(fd);
    return status;
}

bool releases_what_it_holds(const char *path, long offset)
{
    char *line = malloc(80);
    if (!line)
        return false;
    FILE *in = fopen(path, "r");
    if (!in) {
        free(line);
        return false;
    }
    if (fseek(in, offset, SEEK_SET) < 0) {
        int saved_errno = errno;
        fclose(in);
        free(line);
        errno = saved_errno;
        return false;
    }
    bool found = fgets(line, 80, in) != NULL;
    fclose(in);
    free(line);
    return found;
}

int returns_the_error_number(const char *from, const char *to)
{
    if (!from)
        return -EINVAL;
    if (rename(from, to) < 0)
        return -errno;
    return 0;
}

void dies(const char *root)
{
    if (chroot(root) < 0)
        die("cannot enter %s", root);
    if (chdir("/") < 0)
        die("cannot enter /: %s", strerror(errno));
}

int in_a_child(const char *directory)
{
    pid_t child = fork();
    if (child < 0)
        return -1;
    if (child == 0) {
        if (chdir(directory) < 0) {
            perror(directory);
            _exit(1);
        }
        execlp("make", "make", (char *)NULL);
        _exit(127);
    }
    return 0;
}

int carries_on(const char *path)
{
    FILE *in = fopen(path, "r");
    if (!in) {
        perror(path);
        return -1;
    }
    int byte = fgetc(in);
    fclose(in);
    return byte;
}

void only_the_author_knows(const char *directory, int *entered)
{
    chdir(directory);
    *entered = 1;
}
