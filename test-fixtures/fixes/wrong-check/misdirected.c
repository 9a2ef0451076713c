#include <errno.h>
#include <string.h>
#include <unistd.h>

struct entry { char *name; };

int name_entry(struct entry *entry, const char *name)
{
    entry->name = strdup(name);
    if (entry == NULL)
        return -1;
    return 0;
}

int copy_text(char **copy, const char *text)
{
    *copy = strdup(text);
    if (!copy)
        return -1;
    return 0;
}

int remove_if_there(const char *path)
{
    if (unlink(path) == 0)
        return 0;
    int error = -errno;
    return error == ENOENT ? 0 : error;
}
