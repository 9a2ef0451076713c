#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int save_count(const char *path, int count)
{
    FILE *out = fopen(path, "w");
    if (out == NULL) {
        fprintf(stderr, "cannot create %s\n", path);
        return -1;
    }
    fprintf(out, "%d\n", count);
    fclose(out);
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
    if (out)
        fclose(out);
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
    fclose(out);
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
    close(fd);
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
    close(fd); fd = -1;
    if (rename(draft, path) != 0)
        goto cleanup;
    result = STORE_OK;
cleanup:
    if (fd != -1)
        (void)close(fd);
    return result;
}
