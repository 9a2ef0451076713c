#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define AGAIN(call) ({ long result; do { result = (call); } while (result < 0 && errno == EINTR); result; })

struct report { FILE *out; int error; };

static void let_go(FILE *stream)
{
    fclose(stream);
}

int read_too_late(FILE *in)
{
    let_go(in);
    return getc(in); // expect: stream-after-close
}

static int put_all(int fd, const char *data, long left)
{
    while (left > 0) {
        long done = write(fd, data, left);
        if (done < 0)
            return -1;
        data += done;
        left -= done;
    }
    return 0;
}

int greet(int fd)
{
    put_all(2, "greeting\n", 9);
    if (put_all(fd, "hello", 5))
        return -1;
    put_all(fd, "\n", 1); // expect: unchecked-write
    return 0;
}

static int open_or_code(const char *path)
{
    int fd = open(path, O_RDONLY);
    return fd < 0 ? -errno : fd;
}

int is_readable(const char *path)
{
    int fd = open_or_code(path);
    if (fd == -1) // expect: wrong-check
        return 0;
    close(fd);
    return 1;
}

int reopen(const char *path)
{
    int fd = AGAIN(open(path, O_RDONLY));
    return fd ? fd : -1; // expect: wrong-check
}

static void settle(struct report *report)
{
    if (fflush(report->out) != 0 || ferror(report->out))
        exit(1);
}

int finish(struct report *report)
{
    fputs("end\n", report->out);
    settle(report);
    fclose(report->out);
    return 0;
}

void finish_unless_long(struct report *report, int rows)
{
    fputs("end\n", report->out);
    if (rows > 99) {
        report->error = EFBIG;
        fclose(report->out);
        return;
    }
    report->error = ferror(report->out) | fclose(report->out);
}

static int last_error(void) { return errno; }
static void set_last_error(int error) { errno = error; }

int sync_and_close(int fd)
{
    if (fsync(fd) != 0) {
        int error = last_error();
        close(fd);
        set_last_error(error);
        return -errno;
    }
    return close(fd);
}

static int nudge(int fd)
{
    if (write(fd, "!", 1) == 1)
        return 0;
    fputs("cannot wake the worker\n", stderr);
    return -1;
}

void stop_worker(int fd)
{
    if (nudge(fd) != 0)
        abort();
    close(fd);
}
