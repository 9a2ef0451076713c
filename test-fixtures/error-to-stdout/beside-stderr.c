#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

extern void log_error(const char *format, ...);
extern void list_modes(void);

int ends_a_progress_line(const char *path)
{
    if (chdir(path) != 0) {
        printf("failed\n");
        log_error("cannot enter %s", path);
        return -1;
    }
    return 0;
}

int has_said_it_already(const char *path)
{
    if (chdir(path) != 0) {
        perror(path);
        printf("cannot go on\n");
        return -1;
    }
    return 0;
}

void heads_a_list(const char *mode)
{
    printf("unknown mode %s, try one of these:\n", mode);
    list_modes();
    exit(1);
}

void reports_a_lookup(const struct sockaddr *peer, socklen_t size, char *name)
{
    int code = getnameinfo(peer, size, name, 64, NULL, 0, 0);
    if (code != 0)
        printf("no name: %s\n", gai_strerror(code)); // expect: error-to-stdout
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        printf("%s: missing operand\n", argv[0]); // expect: error-to-stdout
        return 1;
    }
    return 0;
}

int ends_a_line_of_progress(const char *path)
{
    if (chdir(path) != 0) {
        printf("failed - no such folder\n");
        return -1;
    }
    return 0;
}

int takes_its_leave(char *line, int size)
{
    if (fgets(line, size, stdin) == NULL) {
        puts("See you");
        return -1;
    }
    return 0;
}

void runs_a_command(char **words)
{
    execvp(words[0], words);
    printf("%s: not on the path\n", words[0]); // expect: error-to-stdout
    _exit(127);
}

void *loads_a_plug_in(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (library == NULL)
        puts(dlerror()); // expect: error-to-stdout
    return library;
}

int finishes_the_line_it_began(const char *path)
{
    printf("%s: ", path);
    if (chdir(path) != 0) {
        printf("%s\n", strerror(errno));
        return -1;
    }
    return 0;
}

int complains_after_a_prompt(char *path, int size)
{
    printf("Folder: ");
    if (fgets(path, size, stdin) == NULL)
        return -1;
    if (chdir(path) != 0) {
        printf("%s\n", strerror(errno)); // expect: error-to-stdout
        return -1;
    }
    return 0;
}
