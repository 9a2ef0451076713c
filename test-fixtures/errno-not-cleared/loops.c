#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

int cleared_once_for_many_rounds(DIR *directory)
{
    struct dirent *entry;
    errno = 0;
    while ((entry = readdir(directory)) != NULL)
        puts(entry->d_name);
    return errno != 0 ? -1 : 0; // expect: errno-not-cleared
}

int cleared_each_round(DIR *directory)
{
    struct dirent *entry;
    while (errno = 0, (entry = readdir(directory)) != NULL)
        puts(entry->d_name);
    return errno != 0 ? -1 : 0;
}

int nothing_between_the_rounds(char **texts, int count, long *values)
{
    errno = 0;
    for (int i = 0; i < count; i++) {
        values[i] = strtol(texts[i], NULL, 10);
        if (errno != 0)
            return -1;
    }
    return 0;
}

int carries_on_after_a_range_error(char **texts, int count)
{
    int valid = 0;
    errno = 0;
    for (int i = 0; i < count; i++) {
        (void)strtol(texts[i], NULL, 10);
        if (errno != ERANGE) // expect: errno-not-cleared
            valid++;
    }
    return valid;
}

void set_errno(int value);

int cleared_out_of_sight(const char *text, long *value)
{
    set_errno(0);
    *value = strtol(text, NULL, 10);
    return errno != 0;
}

int preset_to_another_error(const char *text, long *value)
{
    errno = EINVAL;
    *value = strtol(text, NULL, 10);
    return errno == ERANGE;
}

int tells_an_error_from_the_end(FILE *in, char **line, size_t *size)
{
    while (getline(line, size, in) >= 0)
        puts(*line);
    return errno != 0 ? -1 : 0; // expect: errno-not-cleared
}

int zeroes_it_for_each_line(FILE *in, char **line, size_t *size)
{
    while (errno = 0, getline(line, size, in) >= 0)
        puts(*line);
    return errno != 0 ? -1 : 0;
}

int returns_it_as_the_status(DIR *folder, int *count)
{
    while (readdir(folder) != NULL)
        ++*count;
    return -errno; // expect: errno-not-cleared
}

static void forget_errors(void)
{
    errno = 0;
}

long has_a_helper_zero_it(const char *text)
{
    forget_errors();
    long number = strtol(text, NULL, 10);
    return errno != 0 ? -1 : number;
}
