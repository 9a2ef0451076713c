#include <stdio.h>

int same_start(const char *left, const char *right)
{
    FILE *a, *b;
    int stage = 0, same = -1;
    if (!(a = fopen(left, "r")))
        goto out;
    stage++;
    if (!(b = fopen(right, "r")))
        goto out;
    stage++;
    same = getc(a) == getc(b);
out:
    switch (stage) {
    case 2:
        fclose(b);
    case 1:
        fclose(a);
    }
    return same;
}

int peek(const char *path)
{
    enum { closed, opened } state = closed;
    FILE *in = fopen(path, "r");
    if (in)
        state = opened;
    if (state == closed)
        return -1;
    int first = getc(in);
    fclose(in);
    return first;
}

int peek_and_leak(const char *path)
{
    enum step { none, some = 3, all };
    enum step step = all;
    FILE *in = fopen(path, "r");
    if (!in)
        return -1;
    if (step == some) {
        fclose(in);
        return 0;
    }
    return getc(in); // expect: resource-leak
}

int count_in_last(char **paths, int count)
{
    FILE *in = NULL;
    for (int i = 0; i < count; i++) {
        if (in)
            fclose(in);
        if (!(in = fopen(paths[i], "r")))
            return -1;
    }
    if (count <= 0)
        return 0;
    return fclose(in);
}
