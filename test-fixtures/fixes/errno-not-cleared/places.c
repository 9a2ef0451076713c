#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

int in_a_declaration(const char *text, long *value)
{
    char *end;
    long parsed = strtol(text, &end, 10);

    if (errno == ERANGE || *end)
        return -1;
    *value = parsed;
    return 0;
}

int in_a_later_condition(const char *text, long *value)
{
    if (text == NULL)
        *value = 0;
    else if ((*value = strtol(text, NULL, 10)) == 0 && errno != 0)
        return -1;
    return 0;
}

int each_round(DIR *directory, FILE *out)
{
    struct dirent *entry;

    errno = 0;
    while ((entry = readdir(directory)) != NULL) {
        fputs(entry->d_name, out);
    }
    return errno != 0 ? -1 : 0;
}

int past_a_continue(DIR *directory, FILE *out)
{
    struct dirent *entry;

    while ((entry = readdir(directory)) != NULL) {
        if (fputs(entry->d_name, out) >= 0)
            continue;
        return -1;
    }
    return errno != 0 ? -1 : 0;
}
