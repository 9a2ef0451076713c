#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

extern int encode(FILE *out, const char *text);
extern int finish_stream(FILE *out, int flags);
extern void remove_state_file(const char *path);

int written_by_a_helper(const char *path, const char *text)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return -1;
    int status = encode(out, text);
    fclose(out); // expect: unchecked-close
    return status;
}

int finished_by_a_helper(const char *path, const char *text)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return -1;
    fputs(text, out);
    int status = finish_stream(out, 0);
    fclose(out);
    return status;
}

void dies_of_a_failed_write(const char *path, const char *text, size_t size)
{
    int fd = open(path, O_WRONLY | O_CREAT, 0600);
    if (fd < 0 || write(fd, text, size) < 0)
        err(1, "%s", path);
    close(fd); // expect: unchecked-close
}

int fails_with_zero(const char *path, const char *text, int done)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return 0;
    if (!encode(out, text))
        goto fail;
    done += fclose(out) == 0;
    return done;
fail:
    fclose(out);
    return 0;
}

void throws_the_file_away(const char *path, const char *text)
{
    FILE *out = fopen(path, "w");
    if (!out)
        err(1, "%s", path);
    if (!encode(out, text)) {
        fclose(out);
        remove_state_file(path);
    } else if (fclose(out) != 0)
        err(1, "%s", path);
}
