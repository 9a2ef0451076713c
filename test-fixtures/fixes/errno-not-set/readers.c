#include <err.h>
#include <errno.h>
#include <netdb.h>
#include <pthread.h>
#include <stdio.h>

void both(pthread_t first, pthread_t second)
{
    if (pthread_join(first, NULL) != 0)
        perror("100% joined");
    if (pthread_join(second, NULL) != 0)
        err(1, "join");
}

int held(pthread_t thread)
{
    int status = pthread_detach(thread);
    if (status != 0)
        return -errno;
    return 0;
}

void look_up(const char *host, struct addrinfo **found)
{
    if (getaddrinfo(host, NULL, NULL, found) != 0)
        perror(host);
}
