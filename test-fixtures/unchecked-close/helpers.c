#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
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

void tests_only_the_buffering(const char *path, int mask)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return;
    if (fprintf(out, "%x", mask) < 0)
        warn("%s", path);
    fclose(out); // expect: unchecked-close
}

int moves_it_and_tidies_up(const char *draft, const char *path, const char *text)
{
    FILE *out = fopen(draft, "w");
    if (!out)
        return -1;
    fputs(text, out);
    fclose(out); // expect: unchecked-close
    int status = rename(draft, path);
    unlink(draft);
    return status;
}

int does_without_the_file(const char *path, int number)
{
    FILE *out = fopen(path, "w");
    if (out) {
        fprintf(out, "%d\n", number);
        fclose(out);
    }
    return 0;
}

int sets_an_attribute(const char *path, const char *value, size_t size)
{
    int fd = open(path, O_WRONLY);
    if (fd < 0)
        return -1;
    int status = write(fd, value, size) < 0 ? -1 : 0;
    close(fd);
    return status;
}

extern int scan_descriptor(int fd, int depth);
extern int keeps_scratch_files;

int scans_a_scratch_file(char *pattern, const char *name, const char *data, size_t size)
{
    int fd = mkstemp(pattern);
    if (fd < 0)
        return -1;
    int status = write(fd, data, size) < 0 ? -1 : scan_descriptor(fd, 0);
    close(fd);
    if (!keeps_scratch_files)
        remove_state_file(name);
    return status;
}

int syncs_what_may_not_be_flushed(FILE *out, const char *text)
{
    if (fputs(text, out) < 0)
        return -1;
    fflush(out); // expect: unchecked-close
    return fsync(fileno(out));
}
