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

int line_of_a_listing(const char *path)
{
    if (access(path, R_OK) != 0) {
        printf("    cannot be read\n");
        return -1;
    }
    return 0;
}

int also_on_stderr(const char *path)
{
    if (rmdir(path) != 0) {
        printf("cannot remove %s\n", path);
        fprintf(stderr, "cannot remove %s\n", path);
        return -1;
    }
    return 0;
}

int behind_an_unseen_macro(const char *path)
{
    if (rmdir(path) != 0) {
        DBG(FILES, printf("cannot remove %s\n", path));
        return -1;
    }
    return 0;
}
