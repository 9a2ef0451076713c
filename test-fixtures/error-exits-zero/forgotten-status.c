#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void complain(const char *text)
{
    fprintf(stderr, "tool: %s\n", text);
}

static void error_page(const char *title)
{
    fprintf(stderr, "<h1>%s</h1>", title);
    exit(EXIT_SUCCESS);
}

void enter(const char *path)
{
    if (chdir(path) != 0) {
        complain("cannot enter the folder");
        exit(0); // expect: error-exits-zero
    }
}

void serve(const char *path)
{
    if (chdir(path) != 0) {
        perror(path);
        error_page("Not found");
    }
}

int main(int argc, char **argv)
{
    int status = 0;
    if (chroot(argv[1]) != 0) {
        perror(argv[1]);
        status = 1;
        goto out;
    }
    if (chdir("/") != 0) {
        perror("/");
        goto out;
    }
    if (unlink("stale") != 0) {
        perror("warning: stale");
        return status;
    }
    sync();
out:
    return status; // expect: error-exits-zero
}
