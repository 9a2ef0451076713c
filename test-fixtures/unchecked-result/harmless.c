#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define copy_of(text) ((text) ? strdup(text) : NULL)

long size_of(FILE *in)
{
    fseek(in, 0, SEEK_END);
    long size = ftell(in);
    fseek(in, 0, SEEK_SET);
    return size;
}

int peeks(FILE *in)
{
    long position = ftell(in);
    int byte = fgetc(in);
    return fseek(in, position, SEEK_SET) == 0 ? byte : EOF;
}

int appends(FILE *out)
{
    fseek(out, 0, SEEK_END); // expect: unchecked-result
    return fputc('\n', out);
}

int skips(FILE *in, long offset)
{
    fseek(in, offset, SEEK_SET); // expect: unchecked-result
    return fgetc(in);
}

void silences(void)
{
    int null = open("/dev/null", O_WRONLY);
    if (dup2(null, STDOUT_FILENO) < 0)
        _exit(1);
    close(null);
}

int best_effort_after_failure(char *name)
{
    int fd = mkstemp(name);
    if (fd < 0)
        name[0] = '\0';
    fchmod(fd, 0644);
    return fd;
}

char *evaluated_twice(const char *path) { return copy_of(realpath(path, NULL)); }

int hands_on_the_status(const char *path, mode_t *mode)
{
    struct stat info;
    int status = stat(path, &info);
    *mode = info.st_mode;
    return status;
}

void drains(struct pollfd *wake)
{
    char byte;
    if (poll(wake, 1, -1) > 0)
        read(wake->fd, &byte, 1);
}

void changes_ids(uid_t user)
{
    uid_t real = getuid(), effective = geteuid();
    setreuid(effective, real);
    setuid(0);
    setuid(user); // expect: unchecked-result
}

int replaces(const char *path, const char *backup, const char *fresh)
{
    rename(path, backup);
    return rename(fresh, path);
}

void takes_zeros_for_absence(const char *path, struct stat *info)
{
    memset(info, 0, sizeof *info);
    stat(path, info);
}

int seeks_in_a_sized_file(int fd, off_t size)
{
    if (ftruncate(fd, size) != 0)
        return -1;
    lseek(fd, size, SEEK_SET);
    return 0;
}

int connect_reports_it(const struct sockaddr *address, socklen_t size)
{
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (connect(fd, address, size) == 0)
        return fd;
    close(fd);
    return -1;
}

void says_so(int fd, uid_t owner, const char *folder)
{
    /* Best effort: only root may give a file away. */
    fchown(fd, owner, -1);

    /* Everything else is relative to it. */
    chdir(folder); // expect: unchecked-result
#ifdef DEBUG
    chdir("debug");
#endif
}

int has_fallbacks(FILE *in, const char *path)
{
    struct stat info;
    int count = -1;
    fscanf(in, "%d", &count);
    fseek(in, -1, SEEK_CUR);

    info.st_mode = 0;
    stat(path, &info);
    return S_ISDIR(info.st_mode) ? count : -1;
}
