#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int one_is_success_here(const char *path, int is_valid)
{
    if (!is_valid)
        goto invalid;
    if (access(path, R_OK) != 0)
        printf("%s: cannot be read\n", path);
    return 1;
invalid:
    return 0;
}

void usage(void)
{
    puts("Usage: tool FILE");
    exit(2);
}

#ifdef SELF_TEST
int main(void)
{
    if (access("/", R_OK) != 0) {
        puts("error: the root cannot be read");
        return 1;
    }
    puts("all is well");
    return 0;
}
#endif

int search_step(void);

int a_negative_code_is_an_answer(void)
{
    int state = search_step();
    if (state == -11)
        puts("found the culprit");
    return state;
}

extern int verbose;

void traces_every_step(const char *path)
{
    int code = rmdir(path) < 0 ? errno : 0;
    if (verbose)
        printf("rmdir %s %d\n", path, code);
}

int one_of_two_verdicts(const char *name, int is_damaged)
{
    if (is_damaged)
        printf("%s: bad\n", name);
    else
        printf("%s: ok\n", name);
    return is_damaged ? -1 : 0;
}
