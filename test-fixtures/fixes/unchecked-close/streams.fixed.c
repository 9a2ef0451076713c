#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int save_count(const char *path, int count)
{
    FILE *out = fopen(path, "w");
    if (out == NULL) {
        fprintf(stderr, "cannot create %s\n", path);
        return -1;
    }
    fprintf(out, "%d\n", count);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed) {
        fprintf(stderr, "cannot write %s: %s\n", path, strerror(errno));
        return -1;
    }
    return 0;
}

int at_a_label(const char *path, char *text)
{
    int status = -1;
    FILE *out = fopen(path, "w");
    if (out == NULL)
        goto done;
    fputs(text, out);
    status = 0;
done:
    if (out) {
        int write_failed = ferror(out);
        if (fclose(out) != 0 || write_failed)
            status = -1;
    }
    free(text);
    return status;
}

void returns_nothing(const char *path)
{
    FILE *out = fopen(path, "w");
    if (out == NULL) {
        perror(path);
        return;
    }
    fputs("done\n", out);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        perror(path);
}

int descriptor(const char *path)
{
    int fd = open(path, O_WRONLY | O_TRUNC);
    if (fd < 0)
        return -1;
    int written = write(fd, "x", 1) == 1;
    if (!written) {
        close(fd);
        return -1;
    }
    if (close(fd) != 0)
        return -1;
    return 0;
}

#define STORE_OK 0
#define STORE_ERR (-1)

int resets_the_handle(const char *draft, const char *path)
{
    int result = STORE_ERR;
    int fd = open(draft, O_WRONLY | O_TRUNC);
    if (fd < 0)
        goto cleanup;
    if (write(fd, "x", 1) != 1)
        goto cleanup;
    if (close(fd) != 0) {
        fd = -1;
        goto cleanup;
    }
    fd = -1;
    if (rename(draft, path) != 0)
        goto cleanup;
    result = STORE_OK;
cleanup:
    if (fd != -1)
        (void)close(fd);
    return result;
}
