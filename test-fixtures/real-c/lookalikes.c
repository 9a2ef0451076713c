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
