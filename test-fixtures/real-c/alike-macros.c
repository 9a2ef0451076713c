#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef VERBOSE_ERRORS
#define give_up(text) do { fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, text); exit(1); } while (0)
#else
#define give_up(text) do { fprintf(stderr, "%s\n", text); exit(2); } while (0)
#endif

void both_definitions_exit(int fd, int is_broken)
{
    if (is_broken) {
        close(fd);
        give_up("broken");
    }
    close(fd);
}

void translation_brings_the_parentheses(const char *path)
{
    announce _("Entering the folder");
    chdir(path); // expect: unchecked-result
}

int macro_brings_an_argument(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    watch(LOOP_ARG_ fd);
    return 0;
}
