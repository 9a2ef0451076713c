#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static void check_stdout(void)
{
    if (fflush(stdout) != 0 || ferror(stdout) || (fclose(stdout) != 0 && errno != EBADF)) {
        perror("stdout");
        _Exit(EXIT_FAILURE);
    }
}

/* Prints its argument. */
int main(int argc, char **argv)
{
    atexit(check_stdout);
    if (argc < 2) {
        puts("nothing");
        exit(EXIT_SUCCESS);
    }
    puts(argv[1]);
    return EXIT_SUCCESS;
}
