#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void reports(const char *path)
{
    if (rmdir(path) != 0)
        fprintf(stderr, "cannot remove %s\n", path); // expect: error-without-reason
    if (unlink(path) != 0)
        fprintf(stderr, "cannot remove %s: %s\n", path, strerror(errno));
    if (chdir(path) != 0 && errno == ENOENT)
        fprintf(stderr, "%s does not exist\n", path);
}
