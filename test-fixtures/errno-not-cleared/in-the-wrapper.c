#include <dirent.h>
#include <errno.h>

static struct dirent *next_entry(DIR *directory)
{
    errno = 0;
    return readdir(directory);
}

int count_entries(DIR *directory)
{
    int count = 0;
    while (next_entry(directory))
        count++;
    return errno ? -1 : count;
}
