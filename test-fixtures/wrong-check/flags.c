#include <fcntl.h>
#include <stdio.h>

int keeps_a_flag(const char *text, int *low, int *high)
{
    int matched;
    if (matched = sscanf(text, "%d-%d", low, high) == 2)
        return 0;
    return -1;
}

int wants_the_count(const char *text, int *low, int *high)
{
    int matched;
    if (matched = sscanf(text, "%d-%d", low, high) == 2) // expect: wrong-check
        return matched;
    return -1;
}

int counts_lines(FILE *in)
{
    int lines = 0;
    while (!feof(in) && !ferror(in))
        if (getc(in) == '\n')
            lines++;
    return lines;
}

int tells_all_three_apart(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd > 0)
        return fd;
    else if (fd < 0)
        return -1;
    return fd;
}

int compares_items_with_bytes(FILE *out, const int *numbers, size_t count)
{
    return fwrite(numbers, sizeof(int), count, out) != count * sizeof(int) ? -1 : 0; // expect: wrong-check
}

int has_items_of_one_byte(FILE *out, const char *text, size_t count)
{
    return fwrite(text, sizeof *text, count, out) != count * sizeof *text ? -1 : 0;
}
