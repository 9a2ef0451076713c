#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct link { char *peer; int fd; };

static char *peer_of(struct link *link)
{
    if (link->peer == NULL)
        link->peer = ttyname(link->fd);
    return link->peer;
}

static char *current_peer_of(struct link *link)
{
    if (link->fd >= 0)
        link->peer = ttyname(link->fd);
    return link->peer;
}

void names_a_cached_peer(struct link *link)
{
    if (fsync(link->fd) != 0)
        fprintf(stderr, "%s: %s\n", peer_of(link), strerror(errno));
}

void looks_the_peer_up_again(struct link *link)
{
    if (fsync(link->fd) != 0)
        fprintf(stderr, "%s: %s\n", current_peer_of(link), strerror(errno)); // expect: errno-clobbered
}
