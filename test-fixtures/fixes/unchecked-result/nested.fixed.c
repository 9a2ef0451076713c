#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct job *job_start(void);
void job_end(struct job *job);
int job_step(struct job *job);

int in_argument(int fd, char *from, char *to)
{
    ssize_t read_result = read(fd, from, 8);
    if (read_result < 0)
        return -1;
    memcpy(to, from, read_result);
    return 0;
}

int in_subscript(int fd, char *data)
{
    ssize_t read_result = read(fd, data, 8);
    if (read_result < 0)
        return -1;
    data[read_result] = 0;
    return 0;
}

int in_condition(const char *path, FILE **kept)
{
    *kept = fopen(path, "r");
    if (*kept == NULL)
        return -1;
    if (getc(*kept) == '#')
        return getc(*kept);
    return 0;
}

int assigned_in_argument(const char *path, FILE **kept)
{
    *kept = fopen(path, "r");
    if (*kept == NULL)
        return -1;
    int first = getc(*kept);
    return first;
}

int after_comment(const char *path)
{
    /* go there */ if (chdir(path) < 0)
        return -1;
    if (path[1]) {
        /* and up */ if (chdir("..") < 0)
            return -1;
    }
    return 0;
}

int own_clean_up(const char *path)
{
    struct job *job = job_start();
    if (job_step(job) < 0) {
        job_end(job);
        return -1;
    }
    if (chdir(path) < 0) {
        int saved_errno = errno;
        job_end(job);
        errno = saved_errno;
        return -1;
    }
    job_end(job);
    return 0;
}

int doubtful_clean_up(const char *path)
{
    struct job *job = job_start();
    chdir(path);
    job_end(job);
    return 0;
}

int by_label(const char *path, int skip)
{
    int status = 0;
    struct job *job = job_start();
    if (skip)
        goto done;
    if (chdir(path) < 0) {
        status = -1;
        goto done;
    }
    job_step(job);
done:
    job_end(job);
    return status;
}
