#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct job *job_start(void);
void job_end(struct job *job);
int job_step(struct job *job);

int in_argument(int fd, char *from, char *to)
{
    memcpy(to, from, read(fd, from, 8));
    return 0;
}

int in_subscript(int fd, char *data)
{
    data[read(fd, data, 8)] = 0;
    return 0;
}

int in_condition(const char *path, FILE **kept)
{
    if (getc(*kept = fopen(path, "r")) == '#')
        return getc(*kept);
    return 0;
}

int assigned_in_argument(const char *path, FILE **kept)
{
    int first = getc(*kept = fopen(path, "r"));
    return first;
}

int after_comment(const char *path)
{
    /* go there */ chdir(path);
    if (path[1])
        /* and up */ chdir("..");
    return 0;
}

int own_clean_up(const char *path)
{
    struct job *job = job_start();
    if (job_step(job) < 0) {
        job_end(job);
        return -1;
    }
    chdir(path);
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
    chdir(path);
    job_step(job);
done:
    job_end(job);
    return status;
}
