#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

struct session { int status, depth; };
int quiet;

static void set_status(struct session *session, int status)
{
    if (session)
        session->status = status;
    else
        fprintf(stderr, "status %d with no session\n", status);
}

static void note(const char *text)
{
    if (!quiet)
        fprintf(stderr, "%s\n", text);
}

static int depth_of(struct session *session)
{
    if (session->depth < 0)
        note("the session is damaged");
    return session->depth;
}

void enter(struct session *session, const char *path)
{
    if (chdir(path) != 0) {
        set_status(session, depth_of(session));
        perror(path);
    }
}

void enter_with_a_note(const char *path)
{
    if (chdir(path) != 0) {
        note("staying here");
        perror(path); // expect: errno-clobbered
    }
}

int parse(const char *text, long *out)
{
    errno = 0;
    long value = strtol(text, NULL, 10);
    fprintf(stderr, "parsed %ld\n", value);
    if (errno != 0) // expect: errno-clobbered
        return -1;
    *out = value;
    return 0;
}

int why_not_connected(int fd, struct sockaddr *peer, socklen_t *size)
{
    char byte;
    if (getpeername(fd, peer, size) == 0)
        return 0;
    (void)!read(fd, &byte, 1);
    return errno;
}
