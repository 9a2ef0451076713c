#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int no_path_across_arms(const char *path)
{
    FILE *in = stdin;
#ifdef FROM_FILE
    in = fopen(path, "r");
#endif
    (void)path;
#ifdef FROM_FILE
    if (!in)
        return -1;
#endif
    int c = fgetc(in);
#ifdef FROM_FILE
    fclose(in);
#endif
    return c;
}

void every_arm_is_read(const char *path)
{
#if defined(ONE)
    chdir(path); // expect: unchecked-result
#elif TWO > 1
    chroot(path); // expect: unchecked-result
#elif 0
    rename(path, path);
#else
    truncate(path, 0); // expect: unchecked-result
#endif
}

int checked_in_one_arm_only(const char *path)
{
    int status = chdir(path);
#ifdef STRICT
    if (status != 0)
        return -1;
#endif
    return 0;
}

#ifdef WIDE
int two_headers(const char *path, long flags) {
#else
int two_headers(const char *path, int flags) {
#endif
    chdir(path); // expect: unchecked-result
    return (int)flags;
}

#ifdef __cplusplus
class NotC { void run() { chdir("/"); } };
#endif
