#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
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
    lseek(peer->fd, peer->offset, SEEK_SET);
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
    chdir(directory);
    run_hook();
}

int does_not_print_the_usage(int argc, char **argv)
{
    if (argc < 2)
        goto usage;
    chdir(argv[1]);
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
    switch (mode) {
    case 0:
        data[read(fd, data, 8)] = 0;
        break;
    default:
        goto again;
    }
    return 0;
again:
    data[read(fd, data, 4)] = 0;
    return 0;
}

int percent_in_the_path(const char *directory)
{
    if (!directory)
        die("no %s", "directory");
    chdir("100%s");
    return 0;
}
