#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef TEMP_FAILURE_RETRY
#define TEMP_FAILURE_RETRY(call) ({ long result; do result = (call); while (result < 0 && errno == EINTR); result; })
#endif

int works_in_a_folder(const char *path)
{
    int folder = open(path, O_RDONLY); // expect: unchecked-result
    int status = unlinkat(folder, "lock", 0);
    close(folder);
    return status;
}

int retries_and_forgets(int fd)
{
    char answer;
    TEMP_FAILURE_RETRY(read(fd, &answer, 1)); // expect: unchecked-result
    return answer == 'y';
}

void empties_a_pipe(int fd)
{
    char junk[64];
    read(fd, junk, sizeof junk);
}

void leaves_the_terminal_if_there_is_one(int request)
{
    int terminal = open("/dev/tty", O_RDWR);
    ioctl(terminal, request);
    close(terminal);
}

int compares_with_the_buffer(FILE *in)
{
    char line[80];
    return fgets(line, sizeof line, in) == line;
}

void *leaves_it_to_the_mapping(int fd)
{
    off_t size = lseek(fd, 0, SEEK_END);
    void *start = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
    return start == MAP_FAILED ? NULL : start;
}

void hushes_the_compiler(void)
{
    int status;
    /* Assigned only to silence the compiler. */
    status = chdir("/");
}

void fills_its_callers_memory(int fd, char **slots)
{
    char *slot = slots[0];
    read(fd, slot, 8); // expect: unchecked-result
}
