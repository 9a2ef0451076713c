#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <toolkit.h>

int take(int fd, char *data)
{
    long got = read(fd, data, 8);
    if (got == (tk_size)-1)
        return -errno;
    return got;
}

int hand_over(const char *path)
{
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return -1;
    return tk_adopt((tk_pointer)&fd);
}

int first_of_fresh(void)
{
    char *block = calloc(1, 8); // expect: unchecked-alloc
    return (tk_int)*block;
}

void go_home(const char *home)
{
    (VOID) chdir(home);
}

void show_first(const char *path)
{
    FILE *in = fopen(path, "r");
    if (!in) {
        TK_RETURN_NOTHING;
    }
    tk_show(getc(in));
    fclose(in);
}

void enter_unlocked(const char *path)
{
    tk_return_if_fail(path != NULL);
    tk_lock_or_die(path);
    TK_CHECK_RETURN(path);
    Tk_BEGIN_BLOCKING
    chdir(path); // expect: unchecked-result
    Tk_END_BLOCKING
}

int first_aligned(int fd)
{
    char block[512] TK_ALIGNED(512);
    read(fd, block, sizeof block); // expect: unchecked-result
    return block[0];
}
