#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <unistd.h>

int first_that_opens(char **paths, int count)
{
    int fd = -1, at;
    for (at = 0; at < count; at++)
        if ((fd = open(paths[at], O_RDONLY)) >= 0)
            break;
    if (at == count)
        return -1;
    return fd;
}

int opens_within_ten_tries(const char *path)
{
    int fd = -1, tries = 10;
    while (tries--)
        if ((fd = open(path, O_RDONLY)) >= 0)
            break;
    if (tries < 0)
        return -1;
    return fd;
}

int reads_from_nowhere(void)
{
    close(STDIN_FILENO);
    int fd = open("/dev/null", O_RDWR);
    return fd < 0 ? -1 : 0;
}

int stays_locked(const char *path)
{
    FILE *lock = fopen(path, "r+");
    if (lock == NULL)
        return -1;
    if (flock(fileno(lock), LOCK_EX) == 0)
        return 0;
    fclose(lock);
    return -1;
}

int marks_a_client(int listener, char *is_live)
{
    int client = accept(listener, NULL, NULL);
    if (client < 0)
        return -1;
    is_live[client] = 1;
    return 0;
}

int runs_quietly(char **command)
{
    pid_t child = fork();
    if (child != 0)
        return child;
    int nowhere = open("/dev/null", O_WRONLY);
    if (nowhere < 0 || dup2(nowhere, STDERR_FILENO) < 0)
        _exit(1);
    execvp(command[0], command);
    return -1;
}
