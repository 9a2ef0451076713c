#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int durable_sync(int fd);

int closed_unchecked(const char *path, const char *data, size_t size)
{
    int fd = open(path, O_WRONLY | O_CREAT, 0666);
    if (fd < 0)
        return -1;
    if (write(fd, data, size) != (ssize_t)size) {
        close(fd);
        return -1;
    }
    close(fd); // expect: unchecked-close
    return 0;
}

int synced_out_of_sight(const char *path, const char *data, size_t size)
{
    int fd = open(path, O_WRONLY | O_CREAT, 0666);
    if (fd < 0)
        return -1;
    int failed = write(fd, data, size) != (ssize_t)size || durable_sync(fd) != 0;
    close(fd);
    return failed ? -1 : 0;
}

void log_line(const char *path, const char *line)
{
    FILE *log = fopen(path, "a");
    if (!log)
        return;
    fputs(line, log);
    fclose(log);
}

int kernel_setting(const char *name)
{
    char path[256];
    snprintf(path, sizeof path, "/proc/sys/%s", name);
    int fd = open(path, O_WRONLY);
    if (fd < 0)
        return -1;
    int status = write(fd, "1", 1) == 1 ? 0 : -1;
    close(fd);
    return status;
}

int feeds_a_child(int pipe_fd)
{
    FILE *out = fdopen(pipe_fd, "w");
    if (!out)
        return -1;
    fputs("list\n", out);
    fclose(out);
    return 0;
}

void write_crash_note(const char *path)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return;
    fwrite("crashed\n", 1, 8, out);
    fclose(out);
}
