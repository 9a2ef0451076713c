#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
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
    fstat(fd, &info);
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
    fseek(in, offset, SEEK_SET);
    bool found = fgets(line, 80, in) != NULL;
    fclose(in);
    free(line);
    return found;
}

int returns_the_error_number(const char *from, const char *to)
{
    if (!from)
        return -EINVAL;
    rename(from, to);
    return 0;
}

void dies(const char *root)
{
    if (chroot(root) < 0)
        die("cannot enter %s", root);
    chdir("/");
}

int in_a_child(const char *directory)
{
    pid_t child = fork();
    if (child < 0)
        return -1;
    if (child == 0) {
        chdir(directory);
        execlp("make", "make", (char *)NULL);
        _exit(127);
    }
    return 0;
}

int carries_on(const char *path)
{
    FILE *in = fopen(path, "r");
    if (!in)
        perror(path);
    int byte = fgetc(in);
    fclose(in);
    return byte;
}

void only_the_author_knows(const char *directory, int *entered)
{
    chdir(directory);
    *entered = 1;
}
