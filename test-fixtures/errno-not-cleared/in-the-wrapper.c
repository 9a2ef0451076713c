#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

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

int compare_prefix(const char *text, const char *prefix);

int parses_in_either_base(const char *text, long *number)
{
    errno = 0;
    if (compare_prefix(text, "0x") == 0)
        *number = strtol(text + 2, NULL, 16);
    else
        *number = strtol(text, NULL, 10);
    return errno ? -1 : 0;
}
