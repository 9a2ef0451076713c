#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#define fail(text) fprintf(stderr, "FAIL: %s (%s)\n", text, strerror(errno))

void joins(pthread_t first, pthread_t second)
{
    if (pthread_join(first, NULL) != 0)
        fail("first");
    if (pthread_join(second, NULL) != 0)
        perror("second"); // expect: errno-not-set
}
