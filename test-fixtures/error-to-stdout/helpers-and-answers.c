#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void die(const char *message)
{
    puts(message); // expect: error-to-stdout
    exit(1);
}

void await(pthread_t thread)
{
    int error = pthread_join(thread, NULL);
    if (error != 0)
        printf("pthread_join: %s\n", strerror(error)); // expect: error-to-stdout
}

int show_status(pid_t pid)
{
    if (kill(pid, 0) < 0) {
        puts("stopped");
        return 3;
    }
    puts("running");
    return 0;
}

int show_presence(const char *path)
{
    if (access(path, R_OK) != 0) {
        printf("%-20s missing\n", path);
        return -1;
    }
    printf("%-20s present\n", path);
    return 0;
}

void enter_for_a_script(const char *path)
{
    if (chdir(path) != 0) {
        printf("{\"error\": \"%s\"}\n", strerror(errno));
        exit(1);
    }
}

void enter_with_what_is_open(const char *path, int is_watched)
{
    if (chdir(path) != 0) {
        if (is_watched)
            perror(path);
        else
            printf("%s: %s\n", path, strerror(errno));
        exit(1);
    }
}

void silence_errors(void)
{
    if (!freopen("/dev/null", "w", stderr)) {
        printf("cannot reopen the stream: %s\n", strerror(errno));
        exit(1);
    }
}

int tell_if_running(pid_t pid)
{
    if (kill(pid, 0) != 0) {
        puts("the server is down");
        return 1;
    }
    puts("the server is up");
    return 0;
}
