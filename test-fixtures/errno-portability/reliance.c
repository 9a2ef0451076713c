#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void library_unlock(void);

static void *work(void *path)
{
    if (unlink(path) != 0)
        fputs(strerror(errno), stderr); // expect: errno-portability
    return NULL;
}

int start(pthread_t *thread, char *path)
{
    if (chdir(path) != 0) {
        library_unlock();
        return errno; // expect: errno-portability
    }
    return pthread_create(thread, NULL, work, path);
}
