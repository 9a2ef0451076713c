#include <fcntl.h>
#include <netdb.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

extern int keeps_a_log(void);

int tries_each_address(const struct addrinfo *address)
{
    for (; address; address = address->ai_next) {
        int peer = socket(address->ai_family, SOCK_STREAM, 0); // expect: resource-leak
        if (peer < 0)
            continue;
        if (connect(peer, address->ai_addr, address->ai_addrlen) == 0)
            return peer;
    }
    return -1;
}

static void move_to_input(int fd)
{
    if (fd == 0)
        return;
    (void)dup2(fd, 0);
    close(fd);
}

void moves_each_away(char **paths)
{
    while (*paths) {
        int fd = open(*paths++, O_RDONLY);
        if (fd >= 0)
            move_to_input(fd);
    }
}

FILE *takes_the_last_option(int argc, char **argv)
{
    FILE *in = stdin;
    while (getopt(argc, argv, "i:") == 'i')
        if (!(in = fopen(optarg, "r")))
            return NULL;
    return in;
}

int opens_and_closes_by_one_answer(const char *path)
{
    int fd = -1;
    if (keeps_a_log()) {
        fd = open(path, O_RDONLY);
        if (fd < 0)
            return -1;
    }
    if (!keeps_a_log())
        return 0;
    close(fd);
    return 0;
}

int encodes_it_in_a_handle(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    int handle = (~fd << 3) | 3;
    return handle;
}

static int take_lock(int fd)
{
    struct flock whole = { .l_type = F_WRLCK };
    return fcntl(fd, F_SETLK, &whole);
}

int holds_a_lock_for_good(const char *path)
{
    int fd = open(path, O_RDWR);
    if (fd < 0)
        return -1;
    return take_lock(fd);
}

void fills_the_standard_descriptors(void)
{
    int copy, null = open("/dev/null", O_RDWR);
    if (null < 0)
        _exit(1);
    copy = dup(null);
    copy = dup(null);
    (void)copy;
    close(null);
}

int fails_to_take_the_lock(const char *path)
{
    int fd = open(path, O_RDWR);
    if (fd < 0)
        return -1;
    if (take_lock(fd) < 0)
        return -1; // expect: resource-leak
    return 0;
}

int opens_in_a_guarded_block(const char *path)
{
    int fd;
    TRY_SYSTEM {
        fd = open(path, O_RDONLY);
    }
    CATCH_SYSTEM {
        fd = -1;
    }
    return fd;
}

int is_group(unsigned address);

int opens_once_for_a_group(unsigned address, int port)
{
    int fd = -1;
    for (;; port++) {
        if (is_group(address)) {
            fd = socket(2, 2, 0);
            if (fd < 0)
                return -1;
        }
        if (!is_group(address) && port < 1024)
            continue;
        return fd;
    }
}
