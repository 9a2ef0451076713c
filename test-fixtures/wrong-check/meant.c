#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wchar.h>

int wants_standard_input(const char *terminal)
{
    close(0);
    return open(terminal, O_RDWR) != 0 ? -1 : 0;
}

int bounded_above(wchar_t *wide, const char *text, mbstate_t *state)
{
    size_t length = mbrtowc(wide, text, 4, state);
    return 0 < length && length < (size_t)-2;
}

unsigned ticks(void)
{
    unsigned per_second = sysconf(_SC_CLK_TCK);
    return per_second > 0 ? per_second : 100;
}

void feeds(int fd) { assert(write(fd, "line", 4)); }

int all_ones(int fd)
{
    char *map = mmap(NULL, 1, PROT_READ, MAP_SHARED, fd, 0);
    if ((unsigned long)map == ~0UL)
        return -1;
    return map && *map;
}

void discards(int fd)
{
    if (write(fd, "a", 1) && write(fd, "b", 1)) {
    }
}

int both_signs(const char *path) { return rmdir(path) != 0 && (errno == ENOSYS || errno == -ENOSYS); }

int peer_has_gone(int fd, char *byte) { return read(fd, byte, 1) == 0; }

int matches(const char *line, int *length) { return sscanf(line, "node %*u%n", length) == 0; }

int second_open(const char *first, const char *second, int *in)
{
    if ((*in = open(first, O_RDONLY)) < 0)
        return -1;
    int out = open(second, O_RDONLY);
    return out > 0 ? out : -1;
}

int marks_a_long_file_itself(FILE *in, char *buffer, size_t size)
{
    long length = fread(buffer, 1, size, in);
    if (!feof(in))
        length = -1;
    if (length == -1)
        return -1;
    return 0;
}

void asks_for_any_text(char *out, size_t size, const char *name)
{
    size_t length = snprintf(out, size, "%s", name);
    if (length > 0)
        out[0] = '*';
}

void separates_what_was_printed(FILE *log, const char *prefix)
{
    if (fprintf(log, "%s", prefix) != 0)
        fputs(": ", log);
}

int calls_its_parameter(int send(int, const char *, int), int peer)
{
    if (send(peer, "hello", 5))
        return -1;
    return 0;
}

extern void note(const char *text);

int moves_off_zero(const char *path, int *out)
{
    *out = open(path, O_RDONLY);
    if (*out == 0) {
        *out = dup(*out);
        close(0);
    }
    note("opened");
    return *out < 0 ? -1 : 0;
}

int scans_a_line_that_has_text(const char *line, int *number)
{
    if (sscanf(line, "%d", number) == 0)
        *number = 0;
    return 0;
}

int stops_at_its_first_read(FILE *in, char *rest)
{
    int sum = 0, number;
    while (!feof(in)) {
        if (fscanf(in, "%d", &number) != 1)
            break;
        fscanf(in, "%9s", rest);
        sum += number;
    }
    return sum;
}

int wants_one_error(const char *from, const char *to)
{
    if (rename(from, to) == 0) {
        fputs("error: rename of a full folder\n", stderr);
        return -1;
    }
    return errno == ENOTEMPTY ? 0 : -1;
}
