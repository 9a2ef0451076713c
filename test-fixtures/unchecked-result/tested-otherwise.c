#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int start_alike(const char *left, const char *right)
{
    FILE *in[2];
    in[0] = fopen(left, "r");
    in[1] = fopen(right, "r");
    for (int i = 0; i < 2; i++)
        if (!in[i])
            exit(2);
    int is_same = getc(in[0]) == getc(in[1]);
    for (int i = 0; i < 2; i++)
        fclose(in[i]);
    return is_same;
}

void chomp_lines(FILE *in, char **line, size_t *room)
{
    for (;;) {
        ssize_t length = getline(line, room, in);
        if (feof(in) || ferror(in))
            break;
        (*line)[length - 1] = 0;
    }
}

int read_rest(int fd, char *data, long have, long wanted)
{
    long got = read(fd, data, wanted - have);
    if (have + got != wanted)
        return -1;
    return 0;
}

void with_input_kept(void (*work)(void))
{
    int saved = dup(0);
    work();
    (void)dup2(saved, 0);
    (void)close(saved);
}

void skip_two(int fd, char *data)
{
    long got = read(fd, data, 1);
    got = read(fd, data, 1);
    (void)got;
}
