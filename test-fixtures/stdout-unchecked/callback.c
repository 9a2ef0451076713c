#include <ftw.h>
#include <stdio.h>

static int show(const char *path, const struct stat *info, int kind)
{
    puts(path);
    return 0;
}

int main(void) // expect: stdout-unchecked
{
    return ftw(".", show, 16) != 0;
}
