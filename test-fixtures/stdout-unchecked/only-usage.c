#include <stdio.h>
#include <string.h>

static void show_help(void)
{
    puts("Removes a file.");
}

int main(int argc, char **argv)
{
    if (argc != 2 || strcmp(argv[1], "-h") == 0) {
        show_help();
        return 0;
    }
    return remove(argv[1]) != 0;
}
