#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

_Noreturn void die(const char *format, ...);
_Noreturn void die_errno(const char *format, ...);

static FILE *must_open(const char *path, const char *mode)
{
    FILE *stream = fopen(path, mode);
    if (!stream)
        die("cannot open %s", path);
    return stream;
}

int dies_as_the_open_does(const char *folder)
{
    const char *name = folder ? "notes" : ".notes";
    FILE *out = must_open(name, "w");
    fputs("note", out);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        die_errno("cannot write %s", name);
    return 1;
}

int removes_the_half_written_file(const char *path)
{
    int fd = open(path, O_WRONLY | O_CREAT, 0600);
    if (fd < 0)
        return -1;
    if (write(fd, "x", 1) != 1) {
        perror(path);
        close(fd);
        unlink(path);
        return -1;
    }
    if (close(fd) != 0) {
        perror(path);
        unlink(path);
        return -1;
    }
    return 0;
}
