#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NOTICE, FATAL };
extern void report(int level, const char *text);
int count_users(void) __attribute__((nowarn_unused_result));

int looks_at_the_outcome(const char *path, uid_t owner)
{
    struct stat info;
    chown(path, owner, -1);
    if (stat(path, &info) != 0)
        return -1;
    return info.st_uid == owner ? 0 : -1;
}

void skips_a_line(FILE *in)
{
    fscanf(in, "%*[^\n]");
}

void waits_for_a_byte(int peer)
{
    char token;
    recv(peer, &token, 1, 0);
}

int wants_the_byte(int peer)
{
    char reply = 0;
    recv(peer, &reply, 1, 0); // expect: unchecked-result
    return reply;
}

int takes_zeros_for_no_line(FILE *in, char *line, int size)
{
    memset(line, 0, size);
    fgets(line, size, in);
    return line[0] != 0;
}

int takes_null_for_no_address(const char *host)
{
    struct addrinfo *found;
    found = NULL;
    if (getaddrinfo(host, NULL, NULL, &found) != 0)
        fputs("no such host\n", stderr);
    return found != NULL;
}

void moves_unless_there(const char *from, const char *to)
{
    if (access(to, F_OK) != 0 && errno == ENOENT)
        rename(from, to); // expect: unchecked-result
}

void may_discard(void)
{
    count_users();
}

FILE *dies_by_its_level(int fd, const char *pattern)
{
    int copy = dup(fd);
    if (copy < 0)
        return NULL;
    FILE *in = fdopen(copy, pattern);
    if (!in)
        report(FATAL, "cannot open the copy");
    return in;
}

long leaves_for_one_error_only(const char *path)
{
    struct stat info;
    if (lstat(path, &info) != 0 && errno == ENOENT) // expect: unchecked-result
        return 0;
    return info.st_size;
}

char *leaves_it_to_the_allocation(FILE *in)
{
    long size = ftell(in);
    char *text = malloc(size);
    if (!text)
        return NULL;
    return text;
}

int empties_the_line_first(FILE *in)
{
    char line[80];
    line[0] = '\0';
    fgets(line, sizeof line, in);
    return line[0] == 'y';
}

int asks_who_it_has_become(int user)
{
    setuid(user);
    return geteuid() == user;
}

int goes_on_without_the_file(const char *path)
{
    struct stat info;
    if (stat(path, &info) < 0 && errno != ENOENT) // expect: unchecked-result
        return -1;
    return info.st_size > 0;
}
