#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct store { off_t (*seek)(struct store *, off_t); };

void spawn(void)
{
    switch (fork()) {
    case (pid_t)-1:
        perror("fork");
        break;
    case 0:
        _exit(0);
    }
}

int open_as_root(const char *path, int *fd)
{
    TAKE_PRIVILEGES
    *fd = open(path, O_RDONLY);
    DROP_PRIVILEGES
    return *fd < 0 ? -1 : 0;
}

static off_t store_seek(struct store *store, off_t offset)
{
    return (*store->seek)(store, offset);
}

int enter_and_rewind(const char *path, struct store *store)
{
    if (chdir(path) != 0)
        return -1;
    if (store_seek(store, 0) == -1)
        return errno;
    return 0;
}

int first_byte(const char *path)
{
    char byte;
    int fd = open(path, O_RDONLY);
    if (rarely(fd == -1))
        return -1;
    int got = read(fd, &byte, 1);
    close(fd);
    return got == 1 ? byte : -1;
}

int has_machine_name(char *name)
{
    return sysinfo(SI_MACHINE, name, 64) > 0;
}

void list_main(void)
{
    FILE *in = fopen("list", "r");
    if (in && getc(in) == EOF)
        return;
    if (in)
        fclose(in);
}
