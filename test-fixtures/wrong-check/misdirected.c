#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

struct pair { char *key, *value; };

int copies_the_test(struct pair *pair, size_t size)
{
    pair->key = malloc(size);
    if (!pair->key)
        return -1;
    pair->value = malloc(size);
    if (!pair->key) // expect: wrong-check
        return -1;
    return 0;
}

int tests_both_at_once(struct pair *pair, size_t size)
{
    pair->key = malloc(size);
    if (!pair->key)
        return -1;
    pair->value = malloc(size);
    if (!pair->key || !pair->value)
        return -1;
    return 0;
}

int forgets_the_star(char **copy, const char *text)
{
    *copy = strdup(text);
    if (!copy) // expect: wrong-check
        return -1;
    return 0;
}

int takes_any_count_for_failure(int fd, const char *text, size_t size)
{
    while (size > 0) {
        ssize_t written = write(fd, text, size);
        if (written) // expect: wrong-check
            return -errno;
        size--;
    }
    return 0;
}

int compares_bytes_with_one(FILE *in)
{
    uint32_t length;
    if (fread(&length, 1, sizeof(length), in) != 1) // expect: wrong-check
        return -1;
    return 0;
}

int reads_one_byte(FILE *in)
{
    unsigned char byte;
    if (fread(&byte, 1, sizeof(byte), in) != 1)
        return -1;
    return byte;
}

int drops_the_sign(int fd, unsigned long request)
{
    if (ioctl(fd, request) == 0)
        return 0;
    int error = -errno;
    return error == ENOTTY ? 0 : error; // expect: wrong-check
}

int sound_only_at_the_clean_up(const char *path, struct stat *info)
{
    int status = -1;
    int fd = open(path, O_RDONLY);
    if (!fd) // expect: wrong-check
        goto out;
    status = fstat(fd, info);
out:
    if (fd != -1)
        close(fd);
    return status;
}

void complains_of_a_good_close(FILE *out, const char *path)
{
    if (!fclose(out)) // expect: wrong-check
        fprintf(stderr, "cannot close %s: %s\n", path, strerror(errno));
}

int complains_that_it_is_there(const char *path)
{
    if (access(path, F_OK) == 0) {
        fprintf(stderr, "cannot have access to %s twice\n", path);
        return -1;
    }
    return 0;
}

int expects_the_kernels_code(int fd, unsigned long request)
{
    int status = ioctl(fd, request);
    if (status == -ENOTTY) // expect: wrong-check
        return 0;
    return status < 0 ? -1 : 1;
}

void guards_its_own_free(struct pair *pair, char *text)
{
    pair->key = strdup(text);
    if (text)
        free(text);
}
