#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

long size_before_the_test(const char *path)
{
    struct stat info;
    int status = stat(path, &info); // expect: unchecked-result
    long size = info.st_size;
    return status < 0 ? -1 : size;
}

long size_or_zero(int fd)
{
    struct stat info;
    if (fstat(fd, &info) == -1)
        info.st_size = 0;
    return info.st_size;
}

int count_as_an_index(int fd, char *text)
{
    ssize_t got = read(fd, text, 15); // expect: unchecked-result
    text[got] = '\0';
    return 0;
}

void *offset_as_a_size(FILE *in)
{
    long size = ftell(in); // expect: unchecked-result
    return malloc(size + 1);
}

long offset_as_progress(FILE *in, long start)
{
    return ftell(in) - start;
}

int overwritten(const char *first, const char *second)
{
    int status = chdir(first); // expect: unchecked-result
    status = chdir(second);
    return status;
}

void turns_the_stream_round(FILE *both)
{
    fseek(both, 0, SEEK_CUR);
}

int flags_stand_in(FILE *in, char *block)
{
    fread(block, 1, 512, in);
    return ferror(in) || feof(in) ? -1 : 0;
}

int before_an_exec(void)
{
    setuid(getuid()); // expect: unchecked-result
    return execl("/bin/sh", "sh", (char *)NULL);
}

int undoes_a_failed_append(int fd, const char *record, long old_size)
{
    int is_written = 1;
    if (write(fd, record, 64) != 64) {
        ftruncate(fd, old_size);
        fputs("cannot append\n", stderr);
        is_written = 0;
    }
    return is_written;
}

void moves_if_it_can(const char *partial, const char *previous)
{
    rename(partial, previous);
    unlink(partial);
}

long size_then_back(int fd)
{
    long size = lseek(fd, 0, SEEK_END);
    if (size < 0)
        return -1;
    lseek(fd, 0, SEEK_SET);
    return size;
}
