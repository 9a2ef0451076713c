#include <err.h>
#include <errno.h>
#include <netdb.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

void both(pthread_t first, pthread_t second)
{
    int rc;
    rc = pthread_join(first, NULL);
    if (rc != 0)
        fprintf(stderr, "100%% joined: %s\n", strerror(rc));
    rc = pthread_join(second, NULL);
    if (rc != 0) {
        errno = rc;
        err(1, "join");
    }
}

int held(pthread_t thread)
{
    int status = pthread_detach(thread);
    if (status != 0)
        return -status;
    return 0;
}

void look_up(const char *host, struct addrinfo **found)
{
    int rc = getaddrinfo(host, NULL, NULL, found);
    if (rc != 0)
        fprintf(stderr, "%s: %s\n", host, gai_strerror(rc));
}
