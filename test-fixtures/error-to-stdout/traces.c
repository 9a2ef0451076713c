#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct options { int verbose, quiet; };

int verbose_only(const struct options *options, const char *path)
{
    if (rmdir(path) != 0 && options->verbose) {
        printf("cannot remove %s: %s\n", path, strerror(errno));
        return -1;
    }
    return 0;
}

int unless_verbose(const struct options *options, const char *path)
{
    if (rmdir(path) == 0)
        return 0;
    if (!options->verbose)
        printf("cannot remove %s: %m\n", path); // expect: error-to-stdout
    return -1;
}
