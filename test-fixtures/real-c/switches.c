#include <stdio.h>
#include <unistd.h>

#define TABLES_BUILT_IN 1
#define KEEP_COPIES 0
/* #define LOG_PACKETS */
#ifndef USE_SPOOL
#define USE_SPOOL 1
#endif
#ifndef HAVE_JAIL
#define HAVE_JAIL 0
#endif

#if !TABLES_BUILT_IN
void load_tables(const char *path)
{
    chdir(path);
}
#endif

void enter(const char *path)
{
#if KEEP_COPIES
    chdir(path);
#endif
#ifdef LOG_PACKETS
    chdir(path);
#endif
#if USE_SPOOL
    chdir(path); // expect: unchecked-result
#else
    chdir(path);
#endif
#if HAVE_JAIL
    chroot(path); // expect: unchecked-result
#endif
}

int opens_only_to_debug(const char *path)
{
#ifdef DEBUG
    FILE *in = fopen(path, "r");
    if (!in)
        return -1;
#endif
    return 0;
}
