#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

_Noreturn void die(const char *format, ...);
_Noreturn void die_errno(const char *format, ...);
struct peer { int fd; long offset; int is_gone; };
void peer_drop(struct peer *peer);
int run_hook(void);

void drops_the_peer(struct peer *peer, char *block)
{
    if (peer->offset < 0) {
        fprintf(stderr, "bad offset\n");
        peer_drop(peer);
        return;
    }
    if (lseek(peer->fd, peer->offset, SEEK_SET) < 0) {
        fprintf(stderr, "lseek failed: %s\n", strerror(errno));
        peer_drop(peer);
        return;
    }
    if (read(peer->fd, block, 8) != 8) {
        if (!peer->is_gone) {
            fprintf(stderr, "short block\n");
            peer_drop(peer);
        }
        return;
    }
}

void prefers_the_exit_that_explains(const char *directory)
{
    if (!directory)
        die("no directory");
    if (run_hook())
        exit(1);
    if (chdir(directory) != 0)
        die_errno("cannot enter %s", directory);
    run_hook();
}

int does_not_print_the_usage(int argc, char **argv)
{
    if (argc < 2)
        goto usage;
    if (chdir(argv[1]) != 0)
        return -1;
    return 0;
usage:
    fputs("usage: enter DIRECTORY\n", stderr);
    return 2;
}

int jump_would_pass_an_array(const char *directory, int size)
{
    int status = -1;
    chdir(directory);
    char name[size];
    if (!getcwd(name, size))
        goto out;
    status = 0;
out:
    return status;
}

int before_a_declaration_at_a_label(int fd, char *data, int mode)
{
    ssize_t read_result;
    ssize_t read_result2;
    switch (mode) {
    case 0:
        read_result = read(fd, data, 8);
        if (read_result < 0)
            return -1;
        data[read_result] = 0;
        break;
    default:
        goto again;
    }
    return 0;
again:
    read_result2 = read(fd, data, 4);
    if (read_result2 < 0)
        return -1;
    data[read_result2] = 0;
    return 0;
}

int percent_in_the_path(const char *directory)
{
    if (!directory)
        die("no %s", "directory");
    if (chdir("100%s") != 0)
        die_errno("cannot enter 100%%s");
    return 0;
}
