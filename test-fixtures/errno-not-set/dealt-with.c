#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define UNLOCK(mutex) do { if (pthread_mutex_unlock(mutex) != 0) abort(); } while (0)
#define WAIT(cond, mutex, until) do { int why = pthread_cond_timedwait(cond, mutex, until); if (why && why != ETIMEDOUT) abort(); } while (0)

void *request(void);

static void reconnect(const char *path)
{
    unlink(path);
}

void reports_an_earlier_failure(pthread_mutex_t *mutex, int is_urgent)
{
    void *granted = request();
    UNLOCK(mutex);
    if (is_urgent && !granted && errno == ETIMEDOUT)
        perror("request");
}

void reports_a_later_one(pthread_cond_t *cond, pthread_mutex_t *mutex, struct timespec *until, const char *path)
{
    WAIT(cond, mutex, until);
    reconnect(path);
    perror(path);
}
