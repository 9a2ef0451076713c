#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

struct reader { FILE *in; int line; };
struct port { int fd; char *buffer; };

extern int parse(struct reader *reader);
extern int parse_copy(struct reader reader);
extern void port_reset(struct port *port);

int returns_before_the_struct_is_passed_on(const char *path, int first)
{
    struct reader reader;
    reader.in = fopen(path, "r");
    if (reader.in == NULL)
        return -1;
    if (first < 0)
        return -1; // expect: resource-leak
    reader.line = first;
    return parse(&reader);
}

int passes_the_struct_by_value(const char *path)
{
    struct reader reader;
    FILE *in = fopen(path, "r");
    if (in == NULL)
        return -1;
    reader.in = in;
    return parse_copy(reader);
}

int copies_the_struct_out(const char *path, struct reader *out)
{
    struct reader reader;
    if ((reader.in = fopen(path, "r")) == NULL)
        return -1;
    *out = reader;
    return 0;
}

struct port *frees_what_holds_it(const char *path, int request)
{
    struct port *port = calloc(1, sizeof *port);
    if (port == NULL)
        return NULL;
    if ((port->fd = open(path, O_RDWR)) < 0)
        goto fail;
    if (ioctl(port->fd, request) < 0)
        goto fail;
    return port;
fail:
    free(port);
    return NULL; // expect: resource-leak
}

struct port *closes_it_if_open(const char *path, int request)
{
    struct port *port = calloc(1, sizeof *port);
    if (port == NULL)
        return NULL;
    if ((port->fd = open(path, O_RDWR)) < 0 || ioctl(port->fd, request) < 0)
        goto fail;
    return port;
fail:
    if (port->fd >= 0)
        close(port->fd);
    free(port);
    return NULL;
}

struct port *leaves_it_to_a_helper(const char *path, int request)
{
    struct port *port = calloc(1, sizeof *port);
    if (port == NULL)
        return NULL;
    if ((port->fd = open(path, O_RDWR)) >= 0 && ioctl(port->fd, request) >= 0)
        return port;
    port_reset(port);
    free(port);
    return NULL;
}

static int configure(int fd, int request)
{
    return ioctl(fd, request);
}

static void port_free(struct port *port)
{
    free(port->buffer);
    free(port);
}

int frees_it_through_a_helper(const char *path, int request, struct port **out)
{
    struct port *port = calloc(1, sizeof *port);
    if (port == NULL)
        return -1;
    if ((port->fd = open(path, O_RDWR)) < 0 || configure(port->fd, request) < 0) {
        port_free(port);
        return -1; // expect: resource-leak
    }
    *out = port;
    return 0;
}

int frees_another_one(const char *path, struct port **ports)
{
    struct port *port = ports[0];
    if ((port->fd = open(path, O_RDWR)) < 0)
        return -1;
    port = ports[1];
    free(port);
    return -1;
}
