#include <arpa/inet.h>
#include <fcntl.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int expects_the_offset(FILE *in, long offset)
{
    return fseek(in, offset, SEEK_SET) != offset ? -1 : 0; // expect: wrong-check
}

int expects_zero_of_a_copy(int fd)
{
    return dup2(fd, STDOUT_FILENO) != 0 ? -1 : 0; // expect: wrong-check
}

int copies_on_to_zero(int fd)
{
    return dup2(fd, STDIN_FILENO) != 0 ? -1 : 0;
}

int expects_minus_one_of_a_lookup(const char *host, struct addrinfo **found)
{
    return getaddrinfo(host, NULL, NULL, found) == -1 ? -1 : 0; // expect: wrong-check
}

void *asks_for_a_pointers_sign(int fd, size_t size)
{
    char *start = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
    return start < 0 ? NULL : start; // expect: wrong-check
}

int rejects_descriptor_zero(const char *path)
{
    int fd = open(path, O_RDONLY);
    return fd < 1 ? -1 : fd; // expect: wrong-check
}

int counts_options_in_a_char(int argc, char **argv)
{
    char letter;
    int count = 0;
    while ((letter = getopt(argc, argv, "v")) != -1) // expect: wrong-check
        count++;
    return count;
}

int counts_options_in_a_signed_char(int argc, char **argv)
{
    signed char letter;
    int count = 0;
    while ((letter = getopt(argc, argv, "v")) != -1)
        count++;
    return count;
}

int expects_one_of_many_bytes(FILE *out, const char *bytes)
{
    return fwrite(bytes, 1, 16, out) != 1 ? -1 : 0; // expect: wrong-check
}

int spells_one_as_a_size(FILE *in, char *byte)
{
    return fread(byte, sizeof(char), 1, in) != sizeof(char) ? -1 : 0;
}

int compares_with_a_length(int fd, const char *text)
{
    return write(fd, text, strlen(text)) < strlen(text) ? -1 : 0; // expect: wrong-check
}

int expects_a_negative_answer(const char *text, struct in_addr *address)
{
    return inet_aton(text, address) < 0 ? -1 : 0; // expect: wrong-check
}

int steps_back_one(FILE *in)
{
    return fseek(in, -1, SEEK_CUR) == -1 ? -1 : 0;
}

int probes_for_a_system_call(void)
{
    return fchdir(-1) > 0 || errno == ENOSYS;
}
