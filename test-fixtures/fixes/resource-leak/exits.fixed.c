#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int unreported(const char *path, char *data)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    if (read(fd, data, 1) < 0) {
        int saved_errno = errno;
        close(fd);
        errno = saved_errno;
        return -1;
    }
    close(fd);
    return 0;
}

int two(const char *path, int wanted)
{
    DIR *folder = opendir(path);
    if (folder == NULL)
        return -1;
    FILE *in = fopen(path, "r");
    if (in == NULL) {
        perror(path);
        closedir(folder);
        return -1;
    }
    if (!wanted) {
        fclose(in);
        closedir(folder);
        return 0;
    }
    fclose(in);
    closedir(folder);
    return 0;
}

int used_in_return(const char *path)
{
    FILE *in = fopen(path, "r");
    if (in == NULL)
        return -1;
    int result = getc(in);
    int saved_errno = errno;
    fclose(in);
    errno = saved_errno;
    return result;
}

void at_the_end(const char *path, int *exists)
{
    FILE *in = fopen(path, "r");
    *exists = in != NULL;
    if (in != NULL)
        fclose(in);
}

FILE *overwritten(const char *first, const char *second)
{
    FILE *in = fopen(first, "r");
    if (in == NULL)
        return NULL;
    fclose(in);
    in = fopen(second, "r");
    return in;
}
