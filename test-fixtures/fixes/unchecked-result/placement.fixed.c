#include <stdio.h>
#include <unistd.h>

int dangling_else(const char *directory, int wanted)
{
    if (wanted) {
        if (chdir(directory) != 0) /* stays with the call */
            return -1;
    } else
        wanted = 2;
    return 0;
}

int body_on_the_same_line(const char *path, int wanted)
{
    FILE *in = stdin;
    if (wanted) {
        in = fopen(path, "r");
        if (in == NULL)
            return -1;
    }
    return fgetc(in);
}

int in_a_case(int fd, int mode)
{
    switch (mode) {
    case 0: if (fchdir(fd) != 0) { return -1; } break;
    default:
        if (ftruncate(fd, 0) != 0)
            return -1;
        break;
    }
    return 0;
}

int second_declarator_uses_it(const char *path)
{
    FILE *in = fopen(path, "r"), *same;
    if (in == NULL)
        return -1;
    same = in;
    int byte = fgetc(same);
    fclose(in);
    return byte;
}

#define ENTER(directory) do { chdir(directory); } while (0)

int inside_a_macro(void)
{
    ENTER("/");
    return 0;
}
