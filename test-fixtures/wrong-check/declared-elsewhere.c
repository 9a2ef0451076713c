#include <assert.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CHECK(call) do { if ((call) < 0) abort(); } while (0)

struct buffer { char *data; size_t length, room; ssize_t last; };
struct reply { int length; };
typedef struct { struct buffer input; int fd; } client;
typedef struct buffer buffer_t;

static unsigned received;

int fill(struct buffer *buffer, int fd)
{
    buffer->length = read(fd, buffer->data, buffer->room);
    return buffer->length < 0 ? -1 : 0; // expect: wrong-check
}

int fill_through_a_typedef(buffer_t *buffer, int fd)
{
    buffer->room = read(fd, buffer->data, 64);
    return buffer->room < 0 ? -1 : 0; // expect: wrong-check
}

int fill_nested(client *peer)
{
    peer->input.length = read(peer->fd, peer->input.data, 64);
    return peer->input.length < 0 ? -1 : 0; // expect: wrong-check
}

int fill_signed(struct buffer *buffer, struct reply *reply, struct unseen *other, int fd)
{
    if ((buffer->last = read(fd, buffer->data, 64)) < 0)
        return -1;
    if ((reply->length = read(fd, buffer->data, 64)) < 0)
        return -1;
    if ((((struct reply *)buffer)->length = read(fd, buffer->data, 64)) < 0)
        return -1;
    return (other->length = read(fd, buffer->data, 64)) < 0 ? -1 : 0;
}

int fill_out(int fd, char *data, size_t *length)
{
    *length = read(fd, data, 64);
    return *length < 0 ? -1 : 0; // expect: wrong-check
}

int fill_global(int fd, char *data)
{
    received = read(fd, data, 64);
    return received < 0 ? -1 : 0; // expect: wrong-check
}

int slurp(FILE *in, char *data, int room)
{
    int used = 0;
    while (used < room && (data[used] = getc(in)) != EOF) // expect: wrong-check
        used++;
    return used;
}

void await(pthread_t thread, int fd)
{
    CHECK(pthread_join(thread, NULL)); // expect: wrong-check
    CHECK(fsync(fd));
}

int open_or_abort(const char *path)
{
    int fd = open(path, O_RDONLY);
    assert(fd); // expect: wrong-check
    return fd;
}

int skip_header(int fd)
{
    if (lseek(fd, 0, SEEK_SET) != 0)
        return -1;
    return lseek(fd, 512, SEEK_SET) != 0 ? -1 : 0; // expect: wrong-check
}

int sum_lines(FILE *in)
{
    char line[32];
    int sum = 0;
    do {
        fgets(line, sizeof line, in);
        sum += atoi(line);
    } while (!feof(in)); // expect: wrong-check
    return sum;
}

void skip_line(FILE *in)
{
    int c;
    do
        c = getc(in);
    while (c != '\n' && !feof(in));
}
