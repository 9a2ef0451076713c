#include <stdio.h>
#include <string.h>

static int list(char **names)
{
    while (*names)
        puts(*names++);
    return 0;
}

static const struct { const char *name; int (*run)(char **); } commands[] = { { "list", list } };

int main(int argc, char **argv) // expect: stdout-unchecked
{
    if (argc < 2 || strcmp(argv[1], commands[0].name) != 0)
        return 2;
    return commands[0].run(argv + 2);
}
